// From an empty window: the examples, and a new device to a finished plan.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { cli, Key, until, windowTest } from './harness.mjs';
import { planOf } from './projects.mjs';

const focusReaches = (app, label) =>
  until(
    async () => (await app.run(() => document.activeElement.ariaLabel ?? '')).includes(label),
    `the cursor in ${label}`,
  );

windowTest(
  'each example opens from Start',
  () => [],
  async (app) => {
    const examples = [
      ['Three repeats are left', 'Appendix C sample (made up)', '3 required'],
      ['Appendix C, to do yourself', 'Appendix C sample (made up)', '54 required'],
      ['Laptop in mid-test', 'Heron 14 laptop (made up)', '4 required'],
      ['Simultaneous transmission', 'Two-chain handset (made up)', '1 required'],
      ['Finished flagship handset', 'Kestrel 7 Pro handset (made up)', 'Compliant'],
    ];
    for (const [tile, device, standing] of examples) {
      await app.go('Start');
      await app.click(tile, '[aria-label=Examples] button');
      await app.see(standing, 'header');
      await app.see(device, 'header');
    }
  },
);

windowTest(
  'an example that has been worked in is kept, and opens afresh beside it',
  () => ['--example', 'appendix-c'],
  async (app) => {
    await focusReaches(app, 'channel 64');
    await app.type(`0.85${Key.enter}`);
    await app.see('2 required', 'header');
    await app.go('Start');
    await app.click('Three repeats are left', '[aria-label=Examples] button');
    await app.see('appendix-c-2.sarledger', 'header');
    await app.see('3 required', 'header');
    await app.go('Start');
    await app.see('appendix-c.sarledger', '[aria-label=Recent]');
  },
);

windowTest(
  'a new device goes from a template to a finished plan',
  () => [],
  async (app, folder) => {
    const project = join(folder, 'dongle.sarledger');
    const name = '<img src=x onerror=alert(1)>';
    await app.click('USB dongle');
    await app.fill('Main to tip', '14');
    await app.see('Tip is left out. No antenna is within 10 mm of it: Main is 14 mm away.', 'dialog');
    await app.click('Create project');
    await app.see('The name is empty', 'dialog [role=alert]');
    await app.fill('Device name', name);
    await app.willPick(project);
    await app.click('Create project');
    await app.see(name, 'header');

    await app.fill('2.4 GHz, 802.11b, 20 MHz', '15');
    await app.fill('2.4 GHz, 802.11g, 20 MHz', '8');
    await app.click('Review and record');
    await app.see('15 dBm', 'dialog table');
    await app.click('Record', 'dialog footer button');
    await app.gone('dialog');

    await app.go('Next');
    for (let left = 40; left > 0 && planOf(project).verdict !== 'compliant'; left--) {
      const { head } = planOf(project);
      const label = await until(
        () => app.run(() => document.activeElement.closest('[role=row]') && document.activeElement.ariaLabel),
        'the cursor in a row',
      );
      if (label.startsWith('Power')) await app.type(`${label.includes('802.11b') ? 14.6 : 7.6}${Key.enter}`);
      else await app.type(`0.5${Key.tab}100${Key.enter}`);
      await until(() => planOf(project).head.seq > head.seq, `${label} to be recorded`);
      await until(
        async () =>
          (await app.run(() => document.activeElement.ariaLabel))?.endsWith(label.replace(/^.*?, /, '')) !==
          true,
        'the next row',
      );
    }
    await app.see('Compliant', 'header');
    const done = planOf(project).tests.filter(({ kind, status }) => kind === 'sar' && status === 'done');
    assert.equal(done.length, 4, 'one test in each orientation');
    assert.match(cli('device', project), /position = "Tip"\nreason = "No antenna is within 10 mm/);
  },
);

windowTest(
  "the manual's first project goes as it is told",
  () => [],
  async (app, folder) => {
    await app.click('Other device');
    await app.fill('Device name', 'First');
    await app.willPick(join(folder, 'first.sarledger'));
    await app.click('Create project');
    await app.click('mW', '[aria-label=Unit] button');
    await app.fill('U-NII-2A, 802.11a', '50');
    await app.click('Review and record');
    await app.click('Record', 'dialog footer button');
    await app.gone('dialog');
    await app.go('Next');
    const steps = [
      ['channel 52', '46'],
      ['channel 56', '45'],
      ['channel 60', '48'],
      ['channel 64', '47'],
      ['channel 60, Body', `0.816${Key.tab}100`],
      ['channel 64, Body', '0.8648'],
      ['repeat 1', '0.851'],
    ];
    for (const [test, typed] of steps) {
      await focusReaches(app, test);
      await app.type(typed + Key.enter);
    }
    await app.see('Compliant', 'header');
  },
);
