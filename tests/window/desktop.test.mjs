// Files, other programs, settings and users' text.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cli, Key, openApp, root, scratchFolder, until, windowTest } from './harness.mjs';
import { appendixC, planOf, sarTest } from './projects.mjs';

const MARKUP = '<img src=x onerror=window.ran=1>';
const FORMULA = '=1+1';

function withOddNames(folder) {
  const renamed = (name) => {
    const text = readFileSync(join(root, 'tests/cases/appendix-c', name), 'utf8');
    const device = text.replace('"Appendix c"', `"${MARKUP}"`).replace('{ Main', `{ "${FORMULA}"`);
    writeFileSync(join(folder, name), device.replaceAll('Main', FORMULA).replaceAll('Back', MARKUP));
    return join(folder, name);
  };
  const project = join(folder, 'odd.sarledger');
  cli('new', project, '--device', renamed('device.toml'), '--by', MARKUP);
  cli('import', project, renamed('tuneup.csv'), renamed('power.csv'), '--by', MARKUP);
  return project;
}

/** Pastes into a text area, which is how another program would get it. */
async function clipboardText(app) {
  await app.run(() => document.body.appendChild(document.createElement('textarea')).focus());
  await app.press(Key.control, 'v');
  return until(() => app.run(() => document.activeElement.value), 'the pasted text');
}

windowTest(
  'names that look like markup or formulas stay text, on screen and on the clipboard',
  (folder) => [withOddNames(folder)],
  async (app) => {
    await app.see(MARKUP, 'header');
    for (const view of ['Plan', 'Results', 'Timeline', 'Next']) {
      await app.go(view);
      if (view === 'Results') await app.choose('All kinds', 'Device');
      await app.see(MARKUP, 'main');
      assert.deepEqual(
        await app.run(() => [document.querySelectorAll('img[src=x]').length, 'ran' in window]),
        [0, false],
      );
    }
    await app.click('Copy');
    await app.see('Copied 4 rows', '.toast');
    const [header, first] = (await clipboardText(app)).split(/\r?\n/).map((line) => line.split('\t'));
    assert.equal(first[header.indexOf('Transmitter')], `'${FORMULA}, 802.11b`);
    assert.equal(first[header.indexOf('Position')], `Body, ${MARKUP}`);
  },
);

windowTest(
  'a table with headings over two rows is copied with each value under its own',
  (folder) => [appendixC(folder, [])],
  async (app) => {
    await app.go('Device');
    await app.click('Antennas', 'main button');
    await app.fill('Y of Main', '12');
    await app.click('Copy');
    const [top, second, antenna] = (await clipboardText(app)).split(/\r?\n/).map((line) => line.split('\t'));
    assert.equal(antenna[top.indexOf('Antenna')], 'Main');
    assert.equal(antenna[second.indexOf('Y')], '12');
  },
);

windowTest(
  "another program's events show up, a copy can be saved, and a file that is no project is refused",
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    const project = join(folder, 'appendix-c.sarledger');
    const [record] = sarTest(project, '802.11a', 60).evidence;
    await app.go('Results');
    await app.click('Add a note');
    cli('correct', project, record, '--set', 'sar_1g=1.25', '--reason', 'Mistyped', '--by', 'Lab reviewer');
    // A message reaches over an open dialog, and outlives it.
    await app.see('by Lab reviewer', 'dialog .toast');
    await app.click('Cancel');
    await app.gone('dialog');
    await app.see('by Lab reviewer', '.toast');
    await app.see('1.302 of 1.6 W/kg', 'header');

    const copy = join(folder, 'copy.sarledger');
    await app.willPick(copy);
    await app.run(() =>
      dispatchEvent(new KeyboardEvent('keydown', { key: 'S', ctrlKey: true, shiftKey: true })),
    );
    await app.see('Saved a copy', '.toast');
    assert.deepEqual(planOf(copy).head, planOf(project).head);

    const other = join(folder, 'notes.sarledger');
    writeFileSync(other, 'These are notes, not a project.');
    await app.willPick(other);
    await app.run(() => dispatchEvent(new KeyboardEvent('keydown', { key: 'o', ctrlKey: true })));
    await app.see('notes.sarledger', '.toast[data-tone=bad]');
    await app.see('appendix-c.sarledger', 'header');
  },
);

test('the name, the theme and recent projects are remembered', async (t) => {
  const home = scratchFolder();
  const first = await openApp({ args: [appendixC(home)], home });
  t.after(() => first.close());
  await first.click('Test engineer', 'nav button');
  await first.fill('Your name', 'Lab reviewer');
  await first.choose('Appearance', 'Dark');
  await first.click('Save');
  await first.gone('dialog');
  await first.close();

  const second = await openApp({ home });
  t.after(() => second.close());
  await second.see('Lab reviewer', 'nav');
  assert.equal(await second.run(() => document.documentElement.dataset.theme), 'dark');
  await second.click('Appendix c', 'main button');
  await second.see('appendix-c.sarledger', 'header');
});

/** Appends the event with which a later version would take the project over, by the documented recipe. */
function decidedByLaterRules(folder) {
  const project = appendixC(folder);
  const { seq, hash } = planOf(project).head;
  const payload = JSON.stringify({ from: 1, to: 99 });
  const row = [
    seq + 1,
    randomUUID(),
    '2026-03-11T09:00:00Z',
    'Lab reviewer',
    seq + 1,
    'adoption',
    1,
    payload,
  ];
  const hashed = [hash, ...row].map((field) => `${String(field).length}:${field}`).join('');
  const values = [...row, createHash('sha256').update(hashed).digest('hex')].map((field) => `'${field}'`);
  execFileSync('sqlite3', [
    project,
    `INSERT INTO events VALUES (${values})`.replace(`'${seq + 1}'`, seq + 1),
  ]);
  return project;
}

windowTest(
  'a project that another rule set decided says so in every view, until it is closed',
  (folder) => [decidedByLaterRules(folder)],
  async (app) => {
    await app.go('Plan');
    await app.see('The recorded decisions are those of rule set 99', '.banner');
    await app.click('Show the difference');
    await app.see('A newer version of SAR Ledger decided this project', 'dialog');
    assert.match((await app.texts('dialog button:disabled')).join(), /^Adopt rule set \d+$/);
    await app.click('Cancel');
    await app.go('Start');
    await app.click('Appendix C, to do yourself');
    await app.see('appendix-c-start.sarledger', 'header');
    await app.gone('.banner');
  },
);
