// Runs the real-window tests one file at a time: all of them, or those whose names hold an argument.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const wanted = process.argv.slice(2);
const files = readdirSync(folder)
  .filter((name) => name.endsWith('.test.mjs'))
  .filter((name) => wanted.length === 0 || wanted.some((part) => name.includes(part)));

const failed = files.filter(
  (name) => spawnSync(process.execPath, [name], { cwd: folder, stdio: 'inherit' }).status !== 0,
);
if (files.length === 0) console.error(`No window test is named like ${wanted.join(' or ')}.`);
if (failed.length > 0) console.error(`Failed: ${failed.join(', ')}`);
process.exit(files.length === 0 || failed.length > 0 ? 1 : 0);
