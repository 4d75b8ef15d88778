// Where the built programs are: SARLEDGER_BIN_DIR, or Cargo's debug folder.
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const { SARLEDGER_BIN_DIR, CARGO_TARGET_DIR } = process.env;
const folder = resolve(root, SARLEDGER_BIN_DIR ?? join(CARGO_TARGET_DIR ?? 'target', 'debug'));
const ending = process.platform === 'win32' ? '.exe' : '';

export const desktopProgram = join(folder, `sarledger-desktop${ending}`);
export const cliProgram = join(folder, `sarledger${ending}`);
