// The Device and What if views, on the KDB's Appendix C device.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, Key, root, until, windowTest } from './harness.mjs';
import { appendixC, planOf, sarTest } from './projects.mjs';

const projectIn = (folder) => join(folder, 'appendix-c.sarledger');
const cell = (app, label) =>
  app.run((wanted) => document.querySelector(`[aria-label="${wanted}"]`).value, label);

async function record(app, reason) {
  await app.click('Review and record');
  if (reason) await app.fill('Reason for the change', reason);
  await app.click('Record', 'dialog footer button');
  await app.gone('dialog');
  await app.gone('footer[aria-label]');
}

windowTest(
  'a range pasted from a spreadsheet fills the tune-up grid, and a bad one changes nothing',
  (folder) => [appendixC(folder, [])],
  async (app, folder) => {
    await app.go('Device');
    await app.fill('U-NII-1, 802.11a, 20 MHz', '');
    await app.paste('17\t17\r\n');
    await app.see('Nothing was pasted. Row 1, column B', '[role=alert]');
    assert.equal(await cell(app, 'U-NII-1, 802.11a, 20 MHz'), '');

    await app.paste(
      'mW\ta\tg\tn (HT)\t\r\nBandwidth\t20\t20\t20\t40\r\n§15.247 (2.4 GHz)\t\t50\t50\t45\r\nU-NII-2A\t50\t\t50\t45*\r\n',
    );
    await app.see('6 tune-up values', 'footer');
    assert.equal(await cell(app, 'U-NII-2A, 802.11n, 40 MHz'), '45 mW');
    assert.deepEqual(planOf(projectIn(folder)).tests, []);

    await app.click('Add a row');
    await app.choose('Mode', '802.11g, 20 MHz');
    await app.fill('Channels', '1 14');
    await app.fill('Maximum power', `15${Key.enter}`);
    await app.see('no 20 MHz channel 14', 'dialog [role=alert]');
    await app.fill('Channels', `1 11${Key.enter}`);
    await app.see('7 tune-up values', 'footer');
    await record(app);
    assert.equal(await cell(app, 'U-NII-2A, 802.11a, 20 MHz'), '50');
    await app.click('dBm', 'main button');
    assert.equal(await cell(app, 'U-NII-2A, 802.11a, 20 MHz'), '16.99');
    assert.match(cli('log', projectIn(folder)), /channels 1 and 11.*15 dBm/);
    assert.equal(sarTest(projectIn(folder), '802.11a', 60).status, 'waiting');
  },
);

windowTest(
  'a change of tune-up shows its effect first, needs a reason, and flags what no longer fits',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    const { head } = planOf(projectIn(folder));
    await app.go('Device');
    await app.fill('2.4 GHz, 802.11b, 20 MHz', 'forty');
    await app.see('"forty" is not a number', 'footer');
    await app.fill('2.4 GHz, 802.11b, 20 MHz', '40');

    // What is typed outlives a visit to another view.
    await app.go('Plan');
    await app.go('Device');
    await app.click('Review and record');
    await app.see('above the tune-up maximum of 40 mW', 'dialog');
    await app.click('Record', 'dialog footer button');
    await app.see('The reason is empty', 'dialog [role=alert]');
    assert.deepEqual(planOf(projectIn(folder)).head, head);
    await app.click('Cancel');

    await record(app, 'Revision C');
    assert.ok(planOf(projectIn(folder)).findings.some(({ code }) => code === 'power-above-tune-up'));
    assert.equal(sarTest(projectIn(folder), '802.11b', 6).status, 'done');
  },
);

windowTest(
  'antennas, radios, chains and combinations are edited without a file',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    await app.go('Device');
    await app.click('Antennas', 'main button');
    await app.click('Add an antenna');
    await app.click('Radios and chains');
    await app.click('Add chains');
    await app.click('Add a radio');
    await app.see('A value is needed here', 'main [role=alert]');
    await app.fill('Name of the radio', 'BLE');
    await app.fill('Highest frequency', '2480');
    await app.fill('Maximum power', '6');
    await app.click('Add a combination');
    await app.choose('Member 1', 'Antenna 2');

    // Whatever refers to an antenna follows its new name.
    await app.click('Antennas', 'main button');
    await app.fill('Name of antenna 2', 'Aux');
    await app.click('Positions', 'main button');
    await app.fill('Body, Back, Aux', '12,5');
    await record(app, 'A second chain');

    const file = cli('device', projectIn(folder));
    for (const line of [
      '{ Aux = 12.5, Main = 5.0 }',
      'antennas = ["Main", "Aux"]',
      'members = ["Aux/5 GHz", "BLE"]',
    ]) {
      assert.ok(file.includes(line), `${line} is not in ${file}`);
    }
    await app.willPick(join(folder, 'saved.toml'));
    await app.click('Save as a file');
    await app.see('Saved the recorded device');
    assert.equal(readFileSync(join(folder, 'saved.toml'), 'utf8'), file);
  },
);

windowTest(
  'the editor keeps every key of a device file that it loads',
  (folder) => [appendixC(folder, [])],
  async (app, folder) => {
    const file = join(root, 'examples/flagship/device.toml');
    await app.go('Device');
    await app.willPick(file);
    await app.click('Load a device file');
    await record(app, 'Another device');
    assert.match(cli('device', projectIn(folder), file, '--dry-run'), /already has this device/);
  },
);

windowTest(
  'what if finds the tune-up that passes, and records nothing until it is applied',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    const project = projectIn(folder);
    const seq = sarTest(project, '802.11b', 6).evidence[0];
    await app.go('What if');
    await app.click('Result', 'main button');
    await app.fill('Measured value', '1.7');
    await app.see('Above the limit: Main, U-NII-3');
    await app.click('Clear');

    cli('correct', project, seq, '--set', 'sar_1g=1.9', '--reason', 'Misread');
    const { head } = planOf(project);
    await app.see('The highest tune-up that would pass is 42.069 mW, 0.75 dB below 50 mW');
    await app.click('Try this tune-up');
    await app.see('SAR: Main, 802.11b, channel 6, Body, Back', 'section[aria-label="To be run again"]');
    await app.see('Exceeds limit Incomplete', '[aria-label="Recorded and supposed"]');
    assert.deepEqual(planOf(project).head, head);

    await app.click('Apply…');
    await app.fill('Reason', `Lowered in revision C${Key.enter}`);
    await app.gone('dialog');
    await until(() => planOf(project).verdict === 'incomplete', 'the new verdict');
    assert.equal(sarTest(project, '802.11b', 6).status, 'waiting');
    await app.see('Try a change before you make it');
  },
);

windowTest(
  'a device is laid out again from a template, and cannot be edited in the past',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    await app.go('Device');
    await app.click('Positions', 'main button');
    await app.click('Lay out from a template');
    await app.choose('Host', 'Tablet');
    await app.fill('Main to bottom', '180');
    await app.see('Bottom edge · 180 mm', 'dialog');
    await app.click('Replace the exposures');
    await record(app, 'It is a tablet');
    const atBottom = planOf(projectIn(folder)).tests.filter(({ position }) => position === 'Bottom edge');
    assert.deepEqual([...new Set(atBottom.map(({ status }) => status))], ['excluded']);

    await app.go('Timeline');
    await app.see('It is a tablet', 'article');
    await app.click('Go back', 'article:last-of-type button');
    await app.go('Device');
    await app.click('Positions', 'main button');
    await app.find('fieldset:disabled h2', 'Body');
    assert.equal(await app.run(() => document.querySelectorAll('input.name').length), 1);
    await app.click('Copy', 'main header button');
    await app.see('Copied 1 row', '.toast');
  },
);
