// The HTML report's script, in the small browser that comes with WebKitGTK.
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { startDriver } from './driver.mjs';
import { cli, scratchFolder } from './harness.mjs';
import { appendixC } from './projects.mjs';

const MARKUP = '<img src=x onerror="window.ran = true">';
const program = ['/usr/libexec', ...readdirSync('/usr/lib').map((folder) => join('/usr/lib', folder))]
  .map((folder) => join(folder, 'webkit2gtk-4.1/MiniBrowser'))
  .find(existsSync);

// These two run in the page.

function choose(channel) {
  [...document.querySelectorAll('[data-name=Plan] a')].find((link) => link.textContent === channel).click();
  return document.querySelector('aside').innerText;
}

function search(table, words) {
  const box = document.querySelector(`[data-name=${table}] input`);
  box.value = words;
  box.dispatchEvent(new Event('input'));
  const rows = document.querySelectorAll(`[data-name=${table}] tbody tr:not([hidden]):has(td)`);
  return [...rows].map((row) => row.textContent);
}

test('the HTML report shows why for any channel, and searches its timeline', async () => {
  assert.ok(program, "WebKitGTK's MiniBrowser is installed");
  const home = scratchFolder();
  const [project, page] = [appendixC(home), join(home, 'report.html')];
  cli('note', project, `${MARKUP} needle`);
  cli('report', project, '-o', page);
  const browser = await startDriver({ program, args: ['--automation'], home });
  const run = (script, ...args) =>
    browser.send('POST', '/execute/sync', { script: `return (${script})(...arguments)`, args });
  try {
    await browser.send('POST', '/url', { url: pathToFileURL(page).href });
    const why = await run(choose, '64 ✓');
    assert.match(why, /Channel 60 reported 0.85 W\/kg, above 0.8/);
    assert.match(why, /channel 60, Body, Back: 0.816 W\/kg/, 'the evidence is shown with it');

    const found = await run(search, 'Timeline', 'NEEDLE');
    assert.equal(found.length, 1);
    assert.ok(found[0].includes(MARKUP));
    assert.equal(await run(() => 'ran' in window), false);

    const onSix = await run(search, 'Power', '802.11b 6');
    assert.equal(onSix.length, 1, 'a number matches only as a whole');
  } finally {
    await browser.close();
  }
});
