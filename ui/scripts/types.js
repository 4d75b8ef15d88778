// Writes src/api/types.ts from the JSON Schemas of the built program's endpoints.
// With --check it writes nothing, and fails if the file is out of date.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compile } from 'json-schema-to-typescript';
import { desktopProgram } from '../../tests/window/programs.mjs';

const file = fileURLToPath(new URL('../src/api/types.ts', import.meta.url));
const api = JSON.parse(execFileSync(desktopProgram, ['--api-schema'], { maxBuffer: 2 ** 28 }));

/** Renames references, and drops what stands beside one: the generator would copy the type for it. */
function withReferences(schema, rename) {
  if (Array.isArray(schema)) return schema.map((item) => withReferences(item, rename));
  if (schema === null || typeof schema !== 'object') return schema;
  if (schema.allOf?.length === 1 && !schema.properties) return withReferences(schema.allOf[0], rename);
  if (typeof schema.$ref === 'string')
    return { $ref: `#/definitions/${rename(schema.$ref.split('/').pop())}` };
  const entries = Object.entries(schema).filter(
    ([key, value]) => key !== 'title' || typeof value !== 'string',
  );
  return Object.fromEntries(entries.map(([key, value]) => [key, withReferences(value, rename)]));
}

/** The types that are read differently than they are written, such as those with defaults. */
function differentAsInput() {
  const different = new Set();
  const shape = (schema, rename) =>
    JSON.stringify(withReferences(schema, rename), (key, value) => (key === 'default' ? undefined : value));
  const rename = (name) => (different.has(name) ? `${name}Input` : name);
  for (let known = -1; known !== different.size;) {
    known = different.size;
    for (const [name, schema] of Object.entries(api.inputs)) {
      if (name in api.outputs && shape(schema, rename) !== shape(api.outputs[name], String))
        different.add(name);
    }
  }
  return rename;
}

const inputName = differentAsInput();
const definitions = {};
for (const [name, schema] of Object.entries(api.inputs))
  definitions[inputName(name)] = withReferences(schema, inputName);
for (const [name, schema] of Object.entries(api.outputs)) definitions[name] = withReferences(schema, String);

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const endpoints = Object.entries(api.endpoints).map(([name, { args, result }]) => [
  name,
  object({ args: withReferences(args, inputName), result: withReferences(result, String) }),
]);
const generated = await compile({ ...object(Object.fromEntries(endpoints)), definitions }, 'Endpoints', {
  additionalProperties: false,
  bannerComment: '// Generated from the Rust types by `npm run types`. Do not edit.',
  unreachableDefinitions: true,
  style: { printWidth: 110, singleQuote: true },
});
const types = generated
  .replace(/^ \* This interface was referenced by .*\n \* via the .*\n/gm, '')
  .replace(/^ \*\n \*\//gm, ' */')
  .replace(/^\/\*\*\n \*\/\n/gm, '');

if (!process.argv.includes('--check')) {
  writeFileSync(file, types);
} else if (readFileSync(file, 'utf8') !== types) {
  console.error('ui/src/api/types.ts is out of date. Run `cargo build`, then `npm --prefix ui run types`.');
  process.exit(1);
}
