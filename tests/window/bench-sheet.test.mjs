// The required tests on paper.
import assert from 'node:assert/strict';
import { until, windowTest } from './harness.mjs';
import { appendixC, planOf } from './projects.mjs';

/** WebDriver cannot reach the print dialog, so this notes what would have gone to it. */
function catchPrinting() {
  const cells = (row) => [...row.cells].map((cell) => cell.textContent.trim());
  window.print = () => {
    window.printed = [...document.querySelectorAll('body > .printable section')].map((page) => ({
      heading: page.querySelector('p').textContent.replace(/\s+/g, ' '),
      rows: [...page.querySelectorAll('tbody tr:not(.group)')].map(cells),
    }));
  };
}

windowTest(
  'the bench sheet has every required test on numbered pages, not only those in sight',
  (folder) => [appendixC(folder, ['tuneup'])],
  async (app, folder) => {
    const { tests, head } = planOf(`${folder}/appendix-c.sarledger`);
    const required = tests.filter(({ status }) => status === 'required');
    await app.run(catchPrinting);
    await app.click('Bench sheet');
    const pages = await until(() => app.run(() => window.printed), 'the sheet');

    assert.ok(pages.length > 1);
    pages.forEach(({ heading }, index) =>
      assert.match(heading, new RegExp(`as of event ${head.seq} .* page ${index + 1} of ${pages.length}`)),
    );
    const printed = pages.flatMap(({ rows }) => rows);
    assert.deepEqual(
      printed.map(([, transmitter, channel]) => `${transmitter.match(/802\.11\w+/)[0]} ${channel}`).sort(),
      required.map(({ mode, channel }) => `${mode} ${channel}`).sort(),
    );
  },
);
