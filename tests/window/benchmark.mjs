// Measures the real window on the flagship example, or on a copy of a finished project.
// Usage: SARLEDGER_BIN_DIR=target/release node tests/window/benchmark.mjs [PROJECT]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cli, Key, openApp, scratchFolder, until } from './harness.mjs';
import { desktopProgram } from './programs.mjs';
import { planOf } from './projects.mjs';

const LAUNCHES = 5;
const ENTRIES = 20;

const project = join(scratchFolder(), 'benchmark.sarledger');
if (process.argv[2]) cli('copy', process.argv[2], project);
else cli('example', 'flagship', project);

/** Withdraws one result of each of some bands and exposures, so that there is something to type. */
function reopenTests() {
  const { tests } = planOf(project);
  const done = tests.filter((test) => test.kind === 'sar' && test.status === 'done');
  const apart = new Map(done.map((test) => [[test.antenna, test.band, test.exposure].join(), test]));
  for (const test of [...apart.values()].slice(0, ENTRIES)) {
    cli('void', project, test.evidence[0], '--reason', 'Measured again for the benchmark');
  }
  return tests.length;
}

function report(what, times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  const median = sorted[Math.floor(sorted.length / 2)];
  console.log(
    `${what}: median ${median} ms, from ${sorted[0]} to ${sorted.at(-1)} ms (${sorted.length} runs)`,
  );
}

// These run in the page.

/** The page notes when it first showed the project; its own clock starts when it is loaded. */
const usableAt = () => {
  const [mark] = performance.getEntriesByName('first-test-shown');
  return mark && performance.timeOrigin + mark.startTime;
};

/** The cursor may have moved on to a test that is recorded in another view. */
function putCursorInAValue() {
  if (!document.activeElement.matches('[data-key] input')) document.querySelector('[data-key] input').focus();
  return document.activeElement.matches('[data-key] input');
}

/** From the key's event until the frame without the recorded row has been painted. */
function timeNextEnter() {
  const row = document.activeElement.closest('[data-key]');
  window.took = null;
  const time = ({ key, timeStamp }) => {
    if (key !== 'Enter') return;
    removeEventListener('keydown', time, true);
    const watcher = new MutationObserver(() => {
      if (row.isConnected) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => (window.took = performance.now() - timeStamp)));
    });
    watcher.observe(document.body, { childList: true, subtree: true });
  };
  addEventListener('keydown', time, true);
}

const rows = reopenTests();
console.log(
  `${rows.toLocaleString('en-US')} plan rows, ${planOf(project).head.seq.toLocaleString('en-US')} events`,
);

// The driver starts this script, which notes the time and becomes the program.
const program = join(scratchFolder(), 'launch');
writeFileSync(program, `#!/bin/sh\ndate +%s%3N > "$0.started"\nexec '${desktopProgram}' "$@"\n`, {
  mode: 0o755,
});

const launches = [];
for (let run = 0; run < LAUNCHES; run++) {
  const app = await openApp({ args: [project], program });
  const usable = await until(() => app.run(usableAt), 'the first test');
  launches.push([
    usable - Number(readFileSync(`${program}.started`, 'utf8')),
    usable - app.driver.launchedAt,
  ]);
  await app.close();
}
report(
  "The program's start to the cursor in the first test",
  launches.map(([own]) => own),
);
report(
  'The same, with starting the WebDriver session',
  launches.map(([, whole]) => whole),
);

const app = await openApp({ args: [project] });
const entries = [];
for (let run = 0; run < ENTRIES; run++) {
  if ((await app.texts('[data-key] input')).length === 0 && run > 0) break;
  await until(() => app.run(putCursorInAValue), 'the cursor');
  await app.run(() => {
    const duty = document.activeElement.closest('[data-key]').querySelector('[name=duty]');
    if (!duty || duty.value) return;
    duty.value = '100';
    duty.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await app.type('0.3');
  // A person reads the preview first.
  await app.find('aside .diff');
  await sleep(500);
  await app.run(timeNextEnter);
  await app.type(Key.enter);
  await sleep(500);
  entries.push(await until(() => app.run(() => window.took), 'the updated screen'));
}
await app.close();
report('Enter to the updated screen', entries);
