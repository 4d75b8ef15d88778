// The window while another program writes to its project.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, Key, windowTest } from './harness.mjs';
import { appendixC, planOf } from './projects.mjs';

const projectIn = (folder) => join(folder, 'appendix-c.sarledger');

function importRows(folder, text, ...options) {
  writeFileSync(join(folder, 'rows.csv'), text);
  cli('import', projectIn(folder), join(folder, 'rows.csv'), ...options);
}

windowTest(
  'a tune-up edit does not overwrite a correction made while it was under review',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    await app.go('Device');
    await app.fill('2.4 GHz, 802.11b, 20 MHz', '55');
    await app.click('Review and record');
    await app.fill('Reason for the change', 'Revision C');
    const rows = 'Antenna,Band,Mode,Bandwidth (MHz),Max power (mW)\nMain,2.4 GHz,802.11b,20,60\n';
    importRows(folder, rows, '--supersede', '--reason', 'Revision D');
    const { head } = planOf(projectIn(folder));
    await app.see('has changed one of these values meanwhile', 'dialog');
    await app.run(() => document.querySelector('dialog form').requestSubmit());
    await app.click('Cancel');
    await app.gone('dialog');

    await app.click('Review and record');
    await app.see('60 mW', 'dialog del');
    assert.deepEqual(planOf(projectIn(folder)).head, head);
  },
);

windowTest(
  'a wait for the file is cancelled from another view, which says what was not recorded',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    const { head } = planOf(projectIn(folder));
    const writer = spawn('sqlite3', [projectIn(folder)]);
    try {
      writer.stdin.write(".timeout 10000\nBEGIN IMMEDIATE; SELECT 'locked';\n");
      await once(writer.stdout, 'data');
      await app.fill('802.11b, channel 1', `48${Key.enter}`);
      await app.go('Plan');
      await app.click('Cancel', '.message button');
      await app.see('Not recorded: Main, 802.11b, channel 1', '.toast');
    } finally {
      writer.stdin.end();
    }
    await once(writer, 'exit');
    await app.go('Next');
    assert.equal(await app.run((input) => input.value, await app.find('input', '802.11b, channel 1')), '48');
    assert.deepEqual(planOf(projectIn(folder)).head, head);
  },
);

windowTest(
  'a value whose test someone else records meanwhile is named, and goes to no other row',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    await app.fill('802.11b, channel 1', '48');
    importRows(
      folder,
      'Antenna,Band,Mode,Bandwidth (MHz),Channel,Power (mW)\nMain,2.4 GHz,802.11b,20,1,47\n',
    );
    await app.see('Not recorded: 48 for Main, 802.11b, channel 1', '.toast');
    assert.equal(await app.run(() => document.activeElement.matches('[data-key] input')), false);
  },
);
