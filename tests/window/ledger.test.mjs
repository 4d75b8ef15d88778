// Recording, correcting and looking back, on the KDB's Appendix C device.
import assert from 'node:assert/strict';
import { Key, until, windowTest } from './harness.mjs';
import { appendixC, planOf, sarTest } from './projects.mjs';

const focused = (app) => app.run(() => document.activeElement.getAttribute('aria-label') ?? '');
const focusReaches = (app, label) =>
  until(async () => (await focused(app)).includes(label), `the cursor in ${label}`);
const projectIn = (folder) => `${folder}/appendix-c.sarledger`;

windowTest(
  'a result is previewed, recorded with Enter, and leads to the test that it calls for',
  (folder) => [appendixC(folder, ['tuneup', 'power'])],
  async (app, folder) => {
    const project = projectIn(folder);
    await focusReaches(app, '802.11b, channel 6');
    await app.type(Key.down);
    await focusReaches(app, '802.11a, channel 60');

    // No duty factor is assumed.
    await app.type(`0.816${Key.enter}`);
    await focusReaches(app, 'Duty');
    await app.type('100');
    await app.see('0.850 W/kg reported', 'aside');
    await app.see('802.11a on channel 64', 'aside .change');
    assert.equal(sarTest(project, '802.11a', 60).status, 'required', 'a preview records nothing');

    await app.type(Key.enter);
    await focusReaches(app, '802.11a, channel 64');
    await app.see('0.850 of 1.6 W/kg', 'header');
    assert.equal(sarTest(project, '802.11a', 60).status, 'done');

    // A refusal keeps what was typed, and the cursor comes back to it.
    const { head } = planOf(project);
    await app.type(`-1${Key.enter}`);
    await app.see('is negative', 'aside [role=alert]');
    await focusReaches(app, '802.11a, channel 64');
    assert.equal(await app.run(() => document.activeElement.value), '-1');
    assert.deepEqual(planOf(project).head, head);
  },
);

windowTest(
  'a pasted column and quick typing each put every value on its own row, and drafts outlive the view',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    await focusReaches(app, '802.11b, channel 1');
    await app.paste('48\r\n50\r\n47\r\n');
    await app.go('Plan');
    await app.go('Next');
    await focusReaches(app, '802.11b, channel 1');
    await app.type(`${Key.enter.repeat(3)}45.5${Key.enter}46.5${Key.enter}`);
    await app.see('46.5 mW', 'aside footer');

    await app.go('Results');
    await app.choose('All kinds', 'Power');
    await app.see('5 records', 'main');
    const rows = (await app.texts('[data-key]')).map(
      (row) => row.match(/802.11\w, channel \d+ [\d.]+ mW/)[0],
    );
    assert.deepEqual(rows.reverse(), [
      '802.11b, channel 1 48 mW',
      '802.11b, channel 6 50 mW',
      '802.11b, channel 11 47 mW',
      '802.11g, channel 1 45.5 mW',
      '802.11g, channel 6 46.5 mW',
    ]);
    assert.equal(planOf(projectIn(folder)).counts.done, 5);
  },
);

windowTest(
  'a correction shows its effect first, is on the timeline, and can be looked behind',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    const project = projectIn(folder);
    const before = planOf(project).head;

    // From the plan to the raw record behind an exclusion.
    await app.go('Plan');
    await app.click('5.3.1(a)', 'button.cell');
    await app.see('no test is needed', '.inspector .reason');
    await app.click('0.8648', '.inspector [data-record]');
    await app.see('sar.csv', '.inspector');

    await app.go('Results');
    await app.fill('Search records', 'sar 60');
    await app.click('0.816', '[role=row]');
    await app.click('Correct', '.inspector button');
    await app.fill('SAR 1', '1.25');
    await app.see('802.11n 20 MHz on channel 64', 'dialog .change');
    await app.see('U-NII-1', 'dialog .change');
    await app.click('Record correction');
    await app.see('The reason is empty', 'dialog [role=alert]');
    assert.deepEqual(planOf(project).head, before);

    await app.fill('Reason for the correction', 'Mistyped');
    await app.click('Record correction');
    await app.gone('dialog');
    await app.see('0.816', '[role=row] del');
    await app.see('1.302 of 1.6 W/kg', 'header');
    assert.equal(sarTest(project, '802.11n', 64).status, 'required');

    await app.go('Timeline');
    await app.see('Mistyped', 'article');
    const [latest] = await app.texts('article');
    assert.match(latest, /Test engineer.*0\.816 W\/kg → 1\.25 W\/kg/);
    assert.match(latest, /Excluded Required SAR, Main, U-NII-2A, Body\s*: 802\.11n 20 MHz on channel 64/);

    await app.click('Go back');
    await app.see(`as of event ${before.seq}`, '[role=status]');
    await app.see('1.080 of 1.6 W/kg', 'header');
    await app.click('Compare');
    await app.see('802.11n 20 MHz on channel 64', 'dialog .change');
    await app.press(Key.escape);
    await app.gone('dialog');

    await app.go('Results');
    await app.click('0.816', '[role=row]');
    await app.see('AS RECORDED', '.inspector');
    assert.deepEqual(await app.texts('.inspector button:disabled'), ['Correct', 'Withdraw']);

    await app.click('Return to now');
    await app.see('1.302 of 1.6 W/kg', 'header');
  },
);

windowTest(
  'a test is waived, another added, and a result withdrawn, each with a reason',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    const project = projectIn(folder);
    const giveReason = async (reason, button) => {
      await app.fill('Reason', reason);
      await app.click(button);
      await app.gone('dialog');
    };
    await app.go('Results');
    await app.click('1.0584', '[role=row]');
    await app.click('Withdraw', '.inspector button');
    await app.see('802.11a on channel 165', 'dialog .change');
    await giveReason('Wrong sample', 'Withdraw record');
    await app.see('1.0584', '[role=row] del');
    assert.equal(sarTest(project, '802.11a', 165).status, 'required');

    for (const [search, action, button, status] of [
      ['sar 802.11a, 165 required', 'Waive', 'Waive test', 'waived'],
      ['sar 802.11g 6 excluded', 'Require it', 'Add test', 'required'],
    ]) {
      await app.click('Add or waive a test');
      await app.fill('Search tests', search);
      await until(async () => (await app.texts('dialog [data-key]')).length === 1, 'one test');
      await app.click('', '[data-key]');
      await app.click(action, 'footer button');
      await giveReason('Agreed with the customer', button);
      const [, mode, channel] = search.split(/,? /);
      assert.equal(sarTest(project, mode, Number(channel)).status, status);
    }
  },
);
