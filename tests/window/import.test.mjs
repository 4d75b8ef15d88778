// Taking in a lab's files, and checking the filing.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, root, until, windowTest } from './harness.mjs';
import { appendixC, planOf, sarTest } from './projects.mjs';

const projectIn = (folder) => join(folder, 'appendix-c.sarledger');

windowTest(
  'a workbook is previewed, and recorded only when asked',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    const { head } = planOf(projectIn(folder));
    await app.go('Import');
    await app.willPick(join(root, 'tests/inputs/tables/power-and-sar-workbook.xlsx'));
    await app.click('Choose files');
    await app.see('61 new, 0 changed, 0 already recorded');
    await app.see('ignored: Plot No.', 'summary');
    await app.see('"Rear Face" is read as the position "Back".');
    await app.find('section[aria-label="Effect on the plan"] .change');
    assert.deepEqual(planOf(projectIn(folder)).head, head);

    await app.click('Record import');
    await app.see('61 records imported.');
    await app.see('1.080 of 1.6 W/kg', 'header');
    assert.equal(sarTest(projectIn(folder), '802.11a', 64).status, 'done');
  },
);

windowTest(
  'pasted cells are mapped, their unit is asked for, and a changed row needs a reason',
  (folder) => [appendixC(folder, ['tuneup', 'power'])],
  async (app, folder) => {
    await app.go('Import');
    await app.paste('Mode\tCh.\tPegel\n802.11a\t60\t44\n802.11a\t64\t47\n');
    await app.see('no column of values', '.obstacle');
    await app.choose('Column C is read as', 'Measured power');
    await app.see('The column gives no unit', '.obstacle');
    await app.click('mW', '.obstacle button');
    await app.see('0 new, 1 changed, 1 already recorded');
    await app.see('Power 48 mW → 44 mW');

    const mapping = join(folder, 'lab.toml');
    await app.willPick(mapping);
    await app.click('Save mapping');
    await until(() => readFileSync(mapping, 'utf8').includes('pegel = "mW"'), 'the saved mapping');

    await app.click('Record import');
    await app.see('The reason is empty', '[role=alert]');
    await app.fill('Why have the values changed?', 'Cable loss');
    await app.click('Record import');
    await app.see('1 record imported.');
    assert.equal(sarTest(projectIn(folder), '802.11a', 64).status, 'required');
  },
);

windowTest(
  'errors are listed with their cells, and a file that changes after its preview is not recorded',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    const file = join(folder, 'power.csv');
    const write = (rows) => writeFileSync(file, `Mode,Channel,Power (mW)\n${rows}`);
    write('802.11b,15,48\n802.11b,6,-1');
    await app.go('Import');
    await app.willPick(file);
    await app.click('Choose files');
    await app.see('power.csv › B2', '.obstacle');
    await app.see('power.csv › C3', '.obstacle');

    write('802.11b,6,48');
    await app.click('Read again');
    await app.see('48 mW', 'table[aria-label=Rows]');
    const { head } = planOf(projectIn(folder));
    write('802.11b,6,41');
    await app.click('Record import');
    await app.see('has changed since the preview', '[role=alert]');
    await app.see('41 mW', 'table[aria-label=Rows]');
    assert.deepEqual(planOf(projectIn(folder)).head, head);
  },
);

windowTest(
  'Review lists a wrong reported SAR, and keeps it in view with its justification',
  (folder) => {
    const [project, file] = [appendixC(folder, ['tuneup', 'power']), join(folder, 'sar.csv')];
    writeFileSync(file, 'Mode,Channel,Position,Duty (%),SAR 1g,Reported SAR\n802.11a,60,Back,100,0.5,0.50');
    cli('import', project, file);
    return [project];
  },
  async (app, folder) => {
    await app.go('Review');
    await app.see('802.11b, channel 6, Body, Back is missing', '.finding');
    await app.see('the lab reports 0.50 W/kg, but it is 0.521 W/kg', '.finding');
    await app.click('Justify', '.finding button');
    await app.fill('Reason', 'Scaled in the summary table');
    await app.click('Record justification');
    await app.see('Scaled in the summary table', '.finding .answer');
    const finding = planOf(projectIn(folder)).findings.find(({ code }) => code === 'reported-sar-differs');
    assert.equal(finding.answer.reason, 'Scaled in the summary table');
  },
);
