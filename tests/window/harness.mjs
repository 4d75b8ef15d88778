// What a window test uses: open the app, act as a person would, and read the screen.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'node:test';
import { pressCloseButton } from './close-button.mjs';
import { startDriver, until } from './driver.mjs';
import { cliProgram, root } from './programs.mjs';

export { root, until };

export const Key = {
  tab: '\uE004',
  enter: '\uE007',
  escape: '\uE00C',
  up: '\uE013',
  down: '\uE015',
  control: '\uE009',
};

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
const CONTROLS = 'button, a, summary, label, [role=row], [role=tab]';

/** Runs the command line and gives what it printed. */
export function cli(...args) {
  const env = { ...process.env, SARLEDGER_USER: 'Test engineer' };
  return execFileSync(cliProgram, args.map(String), { encoding: 'utf8', env, maxBuffer: 2 ** 28 });
}

const scratch = mkdtempSync(join(tmpdir(), 'sarledger-window-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

/** A folder that is removed when the process ends. */
export const scratchFolder = () => mkdtempSync(join(scratch, 'test-'));

// These run in the page.

function findByText(selector, text) {
  const scope = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document;
  const name = (element) => (element.innerText?.trim() || element.ariaLabel || '').replace(/\s+/g, ' ');
  const usable = [...scope.querySelectorAll(selector)].filter(
    (e) => !e.disabled && e.getClientRects().length,
  );
  return usable.find((e) => name(e) === text) ?? usable.find((e) => name(e).includes(text)) ?? null;
}

/** A list takes no clicks while it scrolls, so after a scroll the answer is no. */
function isWithinReach(element) {
  const { x, y, width, height } = element.getClientRects()[0];
  if (element.contains(document.elementFromPoint(x + width / 2, y + height / 2))) return true;
  element.scrollIntoView({ block: 'center' });
  return false;
}

/** A dialog's buttons move when its preview arrives, so a click on one can miss. */
function expectClick(element) {
  window.harness.clickIsDue = element.matches('dialog footer button');
  element.addEventListener('click', () => (window.harness.clickIsDue = false), { once: true, capture: true });
  return window.harness.clickIsDue;
}

function watchPage() {
  window.harness = { picks: [], faults: [] };
  const fault = (message) => window.harness.faults.push(String(message));
  window.addEventListener(
    'error',
    (event) => event.message.startsWith('ResizeObserver') || fault(event.message),
  );
  window.addEventListener('unhandledrejection', (event) => fault(event.reason));
  document.addEventListener('securitypolicyviolation', (event) =>
    fault(`Blocked by ${event.violatedDirective}`),
  );

  // WebDriver cannot reach a native file dialog, so the request for one is answered here.
  const realFetch = window.fetch;
  const headers = { 'Tauri-Response': 'ok', 'Content-Type': 'application/json' };
  window.fetch = async (url, options) =>
    String(url).endsWith('/pick') && window.harness.picks.length > 0
      ? new Response(JSON.stringify(window.harness.picks.shift()), { headers })
      : realFetch(url, options);
}

class App {
  constructor(driver, home) {
    this.driver = driver;
    this.home = home;
  }

  /** Runs a function in the page, and gives its result. */
  run(script, ...args) {
    return this.driver.send('POST', '/execute/sync', { script: `return (${script})(...arguments)`, args });
  }

  /** Waits for an element that matches `selector` and holds `text`; inside the dialog, if one is open. */
  find(selector, text = '') {
    return until(() => this.run(findByText, selector, text), `${selector} with "${text}"`);
  }

  /** Waits until no element matches. */
  gone(selector) {
    return until(() => this.run((s) => !document.querySelector(s), selector), `${selector} to go`);
  }

  /** Waits until `text` is on the screen, within `selector`. */
  see(text, selector = 'body') {
    const holds = async () => (await this.texts(selector)).some((shown) => shown.includes(text));
    return until(holds, `"${text}" in ${selector}`);
  }

  /** The text of each element that matches, with white space as single spaces. */
  texts(selector) {
    const read = (s) =>
      [...document.querySelectorAll(s)].map((e) =>
        (e.innerText ?? e.textContent).replace(/\s+/g, ' ').trim(),
      );
    return this.run(read, selector);
  }

  /** Clicks the enabled button, link, label or row that says `text`. */
  async click(text, selector = CONTROLS) {
    await until(async () => {
      const element = await this.run(findByText, selector, text);
      if (!element || !(await this.run(isWithinReach, element))) return false;
      const canMiss = await this.run(expectClick, element);
      await this.driver.send('POST', `/element/${element[ELEMENT]}/click`, {});
      if (!canMiss) return true;
      await sleep(100);
      return this.run(() => !window.harness.clickIsDue);
    }, `"${text}" in ${selector} to click`);
  }

  /** Goes to a view by its name in the navigation. */
  async go(view) {
    await this.click(view, 'nav button');
    await this.find('nav [aria-current=page]', view);
  }

  async #control(label) {
    const found = await this.find(
      'label[for], input[aria-label], textarea[aria-label], select[aria-label]',
      label,
    );
    return this.run((element) => element.control ?? element, found);
  }

  /** Replaces the text of the field with this label. */
  async fill(label, text) {
    await this.run((input) => (input.focus(), input.select()), await this.#control(label));
    await this.type(String(text) || '\uE003');
  }

  /** Chooses the option that says `text` in the list with this label. */
  async choose(label, text) {
    const choose = (select, wanted) => {
      const option = [...select.options].find((option) => option.text === wanted);
      if (option) option.selected = true;
      return option !== undefined && select.dispatchEvent(new Event('change', { bubbles: true }));
    };
    await until(async () => this.run(choose, await this.#control(label), text), `"${text}" in ${label}`);
  }

  /** Types into whatever has the focus. `Key` has the keys that are no letters. */
  async type(text) {
    const active = await this.driver.send('GET', '/element/active');
    await this.driver.send('POST', `/element/${active[ELEMENT]}/value`, { text });
  }

  /** Presses keys together, such as `press(Key.control, 'f')`. */
  async press(...keys) {
    const down = keys.map((value) => ({ type: 'keyDown', value }));
    const up = keys.map((value) => ({ type: 'keyUp', value })).reverse();
    await this.driver.send('POST', '/actions', {
      actions: [{ type: 'key', id: 'keys', actions: [...down, ...up] }],
    });
  }

  /** Pastes text, as from a spreadsheet, into whatever has the focus. */
  paste(text) {
    return this.run((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      const event = new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true });
      if (document.activeElement.dispatchEvent(event)) document.execCommand('insertText', false, pasted);
    }, text);
  }

  /** Answers the next file dialog with these paths. Call it before the click that opens the dialog. */
  willPick(...paths) {
    return this.run((answer) => window.harness.picks.push(answer), paths);
  }

  /** The X11 id of the program's window, or 0 if there is none. */
  #window() {
    const search = ['search', '--onlyvisible', '--name', 'SAR Ledger'];
    return Number(
      spawnSync('xdotool', search, { env: this.driver.env, encoding: 'utf8' }).stdout.split('\n')[0],
    );
  }

  hasWindow() {
    return this.#window() !== 0;
  }

  pressCloseButton() {
    return pressCloseButton(this.driver.env.DISPLAY, this.#window());
  }

  async resize(width, height) {
    const id = this.#window();
    const steps = `windowmove ${id} 0 0 windowsize ${id} ${width} ${height} windowfocus ${id} mousemove 1919 1079`;
    execFileSync('xdotool', steps.split(' '), { env: this.driver.env });
    await until(() => this.run((wanted) => window.innerWidth === wanted, width), 'the new size');
    this.size = `${width}x${height}`;
  }

  theme(name) {
    return this.run((theme) => void (document.documentElement.dataset.theme = theme), name);
  }

  /** Saves a PNG of the window with its menu bar. Needs ImageMagick. */
  async screenshot(path) {
    mkdirSync(dirname(path), { recursive: true });
    await this.run(() => new Promise((drawn) => setTimeout(() => requestAnimationFrame(drawn), 300)));
    const crop = ['-crop', `${this.size}+0+0`, '+repage'];
    execFileSync('import', ['-silent', '-window', 'root', ...crop, path], { env: this.driver.env });
  }

  /** Saves `PREFIX-light-1280.png` and the like: both themes at both sizes. */
  async screenshots(prefix) {
    for (const [width, height] of [
      [1920, 1080],
      [1280, 720],
    ]) {
      await this.resize(width, height);
      for (const theme of ['dark', 'light']) {
        await this.theme(theme);
        await this.screenshot(`${prefix}-${theme}-${width}.png`);
      }
    }
  }

  close() {
    return this.driver.close();
  }
}

/** Starts the program with `args`, at 1280 × 720. Give the same `home` again to keep its settings. */
export async function openApp({ args = [], home = scratchFolder(), program } = {}) {
  const app = new App(await startDriver({ args, home, program }), home);
  try {
    await app.find('[data-ready]');
    await app.run(watchPage);
    await app.resize(1280, 720);
  } catch (error) {
    await app.close();
    throw error;
  }
  return app;
}

/**
 * A test in a window of its own. `prepare(folder)` gives the program's arguments.
 * An uncaught error in the page fails the test, and a failure leaves a picture in target/window.
 */
export function windowTest(name, prepare, body) {
  test(name, async () => {
    const folder = scratchFolder();
    const app = await openApp({ args: await prepare(folder) });
    try {
      await body(app, folder);
      assert.deepEqual(await app.run(() => window.harness.faults), []);
    } catch (error) {
      const picture = join(root, 'target/window', `${name.replace(/\W+/g, '-')}.png`);
      await app.screenshot(picture).then(
        () => console.error(`The window at the failure: ${picture}`),
        () => {},
      );
      throw error;
    } finally {
      await app.close();
    }
  });
}
