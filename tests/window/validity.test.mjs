import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, Key, root, windowTest } from './harness.mjs';
import { appendixC, planOf } from './projects.mjs';

const projectIn = (folder) => join(folder, 'appendix-c.sarledger');
const tables = (...names) => names.map((name) => join(root, 'tests/inputs/equipment', `${name}.csv`));

function equipped(folder) {
  const project = appendixC(folder, ['tuneup', 'power']);
  cli('import', project, ...tables('probes', 'dipoles', 'liquids', 'system-checks', 'dated-sar'));
  return project;
}

windowTest(
  'a liquid out of tolerance marks its results, and correcting it clears them',
  (folder) => [equipped(folder)],
  async (app, folder) => {
    await app.go('Equipment');
    await app.see('5490–5650');
    await app.click('Liquids');
    await app.click('Add a measurement');
    await app.fill('Liquid', 'HSL batch 3');
    await app.fill('Measured on', '2026-03-11');
    await app.fill('Frequency', '5.75');
    await app.fill('Permittivity', '35');
    await app.fill('Conductivity', '5.6');
    await app.see('no plausible frequency');
    await app.fill('Frequency', '5750');
    await app.see('Out of tolerance', 'dialog');
    await app.click('Record');
    await app.see('This marks 3 results', '[role=alert]');
    assert.equal(planOf(projectIn(folder)).verdict, 'incomplete');

    await app.click('Out of tolerance', '[role=row]');
    await app.click('Correct');
    await app.click('Show all');
    await app.fill('Conductivity', '5.26');
    await app.fill('Reason for the correction', 'A digit was left out');
    await app.click('Record correction');
    await app.see('Compliant', 'header');
    assert.equal(planOf(projectIn(folder)).verdict, 'compliant');
  },
);

windowTest(
  'equipment is copied from another project, and the lab says where the rest is kept',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    mkdirSync(join(folder, 'other'));
    await app.go('Equipment');
    await app.see('no probe, liquid or system check is recorded');
    await app.click('From another project');
    await app.willPick(equipped(join(folder, 'other')));
    await app.click('Choose the project');
    await app.see('Copied 5 records');
    await app.see('Date of measurement', '[role=alert]');
    await app.click('Say where');
    await app.fill('Where they are kept', 'Equipment log 2026');
    await app.click('Record');
    await app.see('Equipment log 2026', 'footer');
    assert.equal(planOf(projectIn(folder)).open_errors, 0);
  },
);

windowTest(
  'a lab marks an unverified rule as checked',
  (folder) => [equipped(folder)],
  async (app) => {
    await app.go('Rules');
    await app.see('This plan leans on 4 unverified rules. The lab has checked 0.');
    await app.see('head 5250 MHz', 'article');
    await app.click('Mark checked');
    await app.fill('Checked against', 'Our copy, clause 3');
    await app.click('Record check');
    await app.see('The lab has checked 1.');
    await app.see('Checked against Our copy, clause 3', 'article');
  },
);

windowTest(
  'with equipment kept in the project, a typed result is dated today',
  (folder) => {
    const project = appendixC(folder, ['tuneup', 'power']);
    cli('import', project, ...tables('probes'));
    return [project];
  },
  async (app, folder) => {
    await app.click('', '[role=row] input');
    await app.type(`0.5${Key.tab}100`);
    await app.see('Measured on 20');
    await app.type(Key.enter);
    await app.see('reported', 'footer');
    const codes = planOf(projectIn(folder)).findings.map(({ code }) => code);
    assert.ok(codes.includes('system-check-missing') && !codes.includes('date-missing'), codes.join());
  },
);

function at6GHz(folder) {
  const project = appendixC(folder, []);
  const [head, mode] = ['Antenna,Band,Mode,Bandwidth (MHz)', 'Main,6 GHz,802.11be,320'];
  const files = {
    'tuneup.csv': `${head},Channels,Max power (mW)\n${mode},31,20\n`,
    'power.csv': `${head},Channel,Power (mW)\n${mode},31,16\n`,
    'sar.csv': `${head},Channel,Exposure,Position,Duty (%),SAR 1g (W/kg)\n${mode},31,Body,Back,100,0.4\n`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  cli('import', project, ...Object.keys(files).map((name) => join(folder, name)));
  return project;
}

windowTest(
  'power density is typed in Next, and never without its uncertainty',
  (folder) => [at6GHz(folder)],
  async (app, folder) => {
    await app.click('', '[role=row] input');
    await app.type('4');
    await app.see('uncertainty is needed too');
    await app.click('More about this measurement', 'summary');
    await app.fill('Uncertainty', '50 %');
    await app.see('= 6 W/m²');
    await app.type(Key.enter);
    await app.see('Compliant', 'header');
    const test = planOf(projectIn(folder)).tests.find(({ kind }) => kind === 'power_density');
    assert.deepEqual([test.status, test.reported_power_density], ['done', 6]);
  },
);
