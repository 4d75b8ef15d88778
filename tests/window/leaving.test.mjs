// Closing, quitting and opening another project: nothing typed is lost unasked, and waiting can be cancelled.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { cli, Key, openApp, scratchFolder, until, windowTest } from './harness.mjs';
import { appendixC } from './projects.mjs';

const CELL = '2.4 GHz, 802.11b, 20 MHz';
const valueOf = async (app, label) =>
  app.run((input) => input.value, await app.find('input[aria-label]', label));
const shortcut = (app, key) =>
  app.run((key) => dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey: true })), key);

function otherProject(folder) {
  const other = join(folder, 'other.sarledger');
  cli('example', 'appendix-c-start', other);
  return other;
}

async function open(app, path) {
  await app.willPick(path);
  await shortcut(app, 'o');
}

windowTest(
  'closing or opening another project asks before typed values are lost',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    await app.fill('802.11b, channel 1', '48');
    await app.go('What if');
    await app.click('Tune-up', 'main button');
    await app.fill('Highest tune-up', '-1 dB');
    await app.go('Device');
    await app.fill(CELL, '40');

    await shortcut(app, 'w');
    await app.find('dialog li');
    assert.deepEqual((await app.texts('dialog li')).sort(), [
      'Device: changes to 1 tune-up value',
      'Next: what is typed for 1 test',
      'What if: 1 supposition',
    ]);
    await app.click('Cancel');
    assert.equal(await valueOf(app, CELL), '40');

    // An opening that fails discards nothing.
    await open(app, join(folder, 'absent.sarledger'));
    await app.click('Discard and open');
    await app.see('does not exist', '.toast');
    assert.equal(await valueOf(app, CELL), '40');

    await open(app, otherProject(folder));
    await app.click('Discard and open');
    await app.see('other.sarledger', 'header');
    assert.equal(await valueOf(app, '802.11b, channel 1'), '');
    await app.go('Device');
    assert.equal(await valueOf(app, CELL), '50');

    // What has been recorded is not asked about.
    await app.go('Next');
    await app.fill('802.11b, channel 1', `48${Key.enter}`);
    await app.see('48 mW', 'aside footer');
    await shortcut(app, 'w');
    await app.gone('header[aria-label=Project]');
  },
);

test('quitting and the close button ask about a form that is being filled in', async (t) => {
  const app = await openApp({ args: [appendixC(scratchFolder())] });
  t.after(() => app.close());
  await app.go('Results');
  await app.click('Add a note');
  await app.fill('Note', 'Sample returned');

  for (const leave of [
    () => shortcut(app, 'q'),
    () => app.pressCloseButton(),
    () => app.pressCloseButton(),
  ]) {
    await leave();
    await app.see('What is typed in the open form', 'dialog li');
    await app.click('Cancel');
    await app.gone('dialog li');
  }
  assert.equal(
    await app.run(() => document.querySelector('dialog :is(input, textarea)').value),
    'Sample returned',
  );

  await shortcut(app, 'q');
  const discard = await app.find('button', 'Discard and quit');
  await app.run((button) => void setTimeout(() => button.click()), discard).catch(() => {});
  await until(() => !app.hasWindow(), 'the program to end');
});

test('with nothing typed, the close button closes the window', async (t) => {
  const app = await openApp({ args: [appendixC(scratchFolder())] });
  t.after(() => app.close());
  assert.ok(app.hasWindow());
  await app.pressCloseButton();
  await until(() => !app.hasWindow(), 'the program to end');
});

windowTest(
  'an opening that waits for another program is cancelled, and the open project stays',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    const other = otherProject(folder);
    const writer = spawn('sqlite3', [other]);
    try {
      writer.stdin.write("BEGIN EXCLUSIVE; SELECT 'locked';\n");
      await once(writer.stdout, 'data');
      await open(app, other);
      await app.see('Opening other.sarledger', '.message');
      await app.click('Cancel', '.message button');
      await app.gone('.message');
    } finally {
      writer.stdin.end();
    }
    await once(writer, 'exit');
    await app.fill('802.11b, channel 1', `48${Key.enter}`);
    await app.see('48 mW', 'aside footer');
    await app.see('appendix-c.sarledger', 'header');
  },
);
