// The Review view: the cover, sign-off, export, verification and software validation.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, windowTest } from './harness.mjs';
import { appendixC, planOf } from './projects.mjs';

const projectIn = (folder) => join(folder, 'appendix-c.sarledger');
const SIGN_OFF = 'section[aria-label="Sign-off"]';
const REPORT = 'section[aria-label="Report"]';
const VERIFICATION = 'section[aria-label="Verification"]';

windowTest(
  'a project is signed by two people, issued, and then superseded',
  (folder) => [appendixC(folder)],
  async (app, folder) => {
    await app.go('Review');
    await app.click('Cover…');
    await app.click('Record');
    await app.see('The name is empty', 'dialog');
    await app.fill("Lab's name", 'Example Lab');
    await app.click('Record');
    await app.see('Example Lab', REPORT);

    await app.click('Sign as engineer…');
    await app.fill('Name on the key', 'First signer');
    await app.click('Make the key');
    await app.see('Fingerprint', 'dialog');
    await app.click('Sign', 'footer button');
    await app.see('First signer Signed', SIGN_OFF);
    await app.see('NOT SIGNED by the reviewer', REPORT);

    const key = join(folder, 'reviewer.sarkey');
    const { fingerprint } = JSON.parse(cli('key', 'new', '--name', 'Second signer', '--key', key, '--json'));
    await app.click('Sign as reviewer…');
    await app.see('First signer', 'dialog');
    await app.willPick(key);
    await app.click('Choose a key file…');
    await app.see(fingerprint, 'dialog');
    await app.click('Sign', 'footer button');
    await app.see('Second signer Signed', SIGN_OFF);

    const [workbook, page] = ['report.xlsx', 'report.html'].map((name) => join(folder, name));
    writeFileSync(page, 'Not to be lost unasked');
    await app.click('Export…');
    for (const label of ['PDF:', 'XLSX:', 'HTML:', 'Issue it as revision 1']) await app.click(label, 'label');
    await app.willPick(workbook);
    await app.click('Save…');
    await app.see('already has report.html', 'dialog');
    assert.equal(existsSync(workbook), false);
    await app.click('Replace');
    await app.see('Revision 1 is issued', 'dialog');
    await app.click('Close', 'footer button');
    assert.match(
      cli('verify', projectIn(folder), '--report', page, '--signer', fingerprint),
      /is revision 1/,
    );

    cli('note', projectIn(folder), 'The sample went back');
    await app.see('Superseded by event', SIGN_OFF);
    await app.see('Changed since', REPORT);
  },
);

windowTest(
  'a reviewer opens read-only, verifies against a hash, and changes nothing',
  (folder) => (appendixC(folder), []),
  async (app, folder) => {
    await app.willPick(projectIn(folder));
    execFileSync('xdotool', ['key', 'ctrl+shift+o'], { env: app.driver.env });
    await app.see('Read-only');
    const [before, { head }] = [readFileSync(projectIn(folder)), planOf(projectIn(folder))];
    await app.go('Review');
    await app.see('Sign as engineer', SIGN_OFF);
    const enabled = await app.texts(`${SIGN_OFF} button:enabled`);
    assert.deepEqual(enabled, []);

    await app.fill('Head hash on the report', head.hash);
    await app.click('Verify');
    await app.see('The given hash is the head', VERIFICATION);
    await app.fill('Head hash on the report', 'f'.repeat(64));
    await app.click('Verify');
    await app.see('No event has the hash', VERIFICATION);

    await app.click('Validate the software…');
    await app.willPick(join(folder, 'validation.html'));
    await app.click('Run…');
    await app.see('Passed.', 'dialog');
    assert.match(readFileSync(join(folder, 'validation.html'), 'utf8'), /Software validation record/);
    assert.deepEqual(readFileSync(projectIn(folder)), before);
  },
);
