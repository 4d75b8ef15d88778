// Projects for the window tests, made with the command line.
import { join } from 'node:path';
import { cli, root } from './harness.mjs';

/** The KDB's Appendix C device with some of its tables. Gives the project's path. */
export function appendixC(folder, tables = ['tuneup', 'power', 'sar']) {
  const inputs = join(root, 'tests/cases/appendix-c');
  const project = join(folder, 'appendix-c.sarledger');
  cli('new', project, '--device', join(inputs, 'device.toml'));
  for (const table of tables) cli('import', project, join(inputs, `${table}.csv`));
  return project;
}

/** The plan as the command line reads it from the file. */
export const planOf = (project) => JSON.parse(cli('plan', project, '--json'));

export function sarTest(project, mode, channel) {
  return planOf(project).tests.find(
    (test) => test.kind === 'sar' && test.mode === mode && test.channel === channel,
  );
}
