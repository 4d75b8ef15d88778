// The Simultaneous and Plots views, on the two-chain example.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, Key, root, until, windowTest } from './harness.mjs';
import { planOf } from './projects.mjs';

const example = (file) => join(root, 'examples/two-chain', file);
const projectIn = (folder) => join(folder, 'handset.sarledger');

function handset(folder, tables) {
  cli('new', projectIn(folder), '--device', example('device.toml'));
  cli('import', projectIn(folder), ...tables.map((table) => example(`${table}.csv`)));
  return [projectIn(folder)];
}

/** Moves the pointer to a place given as shares of the picture's width and height. */
async function pointAt(app, across, down) {
  const box = await app.run(() => document.querySelector('figure img').getBoundingClientRect().toJSON());
  const [x, y] = [box.left + across * box.width, box.top + down * box.height].map(Math.round);
  const actions = [{ type: 'pointerMove', x, y }];
  await app.driver.send('POST', '/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
}

windowTest(
  'a radio, its peak and a measurement are entered in turn',
  (folder) => handset(folder, ['tuneup', 'power', 'sar']),
  async (app, folder) => {
    await app.go('Simultaneous');
    await app.click('Other radios');
    await app.click('LTE Body-worn Back', '[role=row]');
    await app.type(Key.enter);
    await app.fill('Highest reported 1-g SAR', '0,78');
    await app.click('Record');
    await app.gone('dialog[open]');

    await app.click('Beyond the sum');
    await app.click('LTE + 2.4 GHz', '[role=row]');
    await app.see('SPLSR needs the peak of LTE', '[data-reason]');
    await app.click('Enter peak');
    await app.fill('Peak X', '0');
    await app.fill('Peak Y', '-62');
    await app.click('Record');
    await app.see('rounds to 0.02, at most 0.04', '[data-reason]');

    await app.click('LTE + 5 GHz + BT', '[role=row]');
    await app.see('30.5 0.06 Fails', '[aria-label=Pairs]');
    await app.click('Record measurement');
    await app.fill('Reported 1-g SAR', '-1');
    await app.click('Record');
    await app.find('input[aria-invalid=true]');
    await app.fill('Reported 1-g SAR', '0.86');
    await app.click('Record');
    await app.see('Measured by summed volume scans: 0.86 W/kg', '[data-reason]');

    const done = planOf(projectIn(folder)).tests.filter(
      (test) => test.kind === 'simultaneous' && test.status === 'done',
    );
    assert.deepEqual(
      done.map((test) => [test.name, test.position, test.reported_sar]),
      [['LTE + 5 GHz + BT', 'Back', 0.86]],
    );
  },
);

windowTest(
  'a plot reads out its values, opens a record and is saved',
  (folder) => handset(folder, ['tuneup', 'power', 'sar', 'cellular']),
  async (app, folder) => {
    await app.go('Plots');
    await app.see('Reported 1-g SAR of 12 results', 'figcaption');
    await app.click('Attach scans');
    await app.willPick(example('scans/main-back-zoom.csv'));
    await app.click('Choose files');
    await app.fill('Find the result', 'Main 155 Back');
    await app.click('Attach', 'dialog [type=submit]');
    await app.see('computed here as a cross-check; +0.8 % from the result of record');

    await app.see('The peak is', 'figcaption');
    await pointAt(app, 0.15, 0.3);
    await app.see('W/kg at X -24', 'figcaption');
    // The peak lies in the middle of the map.
    await pointAt(app, 288 / 860, 282 / 550);
    await app.see('Peak, at X −14, Y 50 mm', 'figcaption');
    const click = [
      { type: 'pointerDown', button: 0 },
      { type: 'pointerUp', button: 0 },
    ];
    await app.driver.send('POST', '/actions', {
      actions: [{ type: 'pointer', id: 'mouse', actions: click }],
    });
    await app.see('channel 155', '.inspector');

    for (const [format, start] of [
      ['SVG', '<svg'],
      ['PNG', '\x89PNG'],
    ]) {
      const path = join(folder, `map.${format.toLowerCase()}`);
      await app.willPick(path);
      await app.click(`Save ${format}`);
      await app.see(`Saved map.${format.toLowerCase()}`);
      await until(() => readFileSync(path, 'latin1').startsWith(start), `the ${format} file`);
    }

    await app.click('1-g SAR', '[data-plot=reported-1g]');
    await app.see('Reported 1-g SAR of 12 results', 'figcaption');
    await app.run(() => document.querySelector('figure button').focus());
    await app.press(Key.down);
    await app.see('0.362 W/kg: Main, 2.4 GHz, Head, Right cheek', 'figcaption');
  },
);

windowTest(
  'a combination above the limit is named in the header, and What if says how far it must come down',
  (folder) => handset(folder, ['tuneup', 'power', 'sar', 'cellular']),
  async (app, folder) => {
    const { id } = planOf(projectIn(folder)).tests.find(({ status }) => status === 'required');
    cli('simultaneous', 'result', projectIn(folder), id, '--reported-sar', '1.7');
    await app.click('Above the limit', 'header button');
    await app.see('1.700 W/kg on LTE + 5 GHz + BT', 'main');
    await app.see('With every one of them 0.5 dB lower', 'main');
  },
);
