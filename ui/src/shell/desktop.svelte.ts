// Ties the page to the desktop: menus, shortcuts, theme, title, dropped files and other programs' writes.
import { listen } from '@tauri-apps/api/event';
import { MediaQuery } from 'svelte/reactivity';
import { attempt } from '../api/action.svelte';
import { call, CallError } from '../api/call';
import { guardClose, setMenus, setWindow, takeLaunch } from '../api/host';
import { settled } from '../api/settled.svelte';
import { fileName } from '../lib/format';
import { navigation } from '../lib/navigation.svelte';
import { askAndQuit, openExample, openProject } from '../lib/project';
import { session } from '../lib/session.svelte';
import { tasks } from '../lib/tasks.svelte';
import { toast } from '../lib/toasts.svelte';
import { unrecorded } from '../lib/unrecorded.svelte';
import { menus, type Command } from './commands';
import { dropFiles } from './drop';

const WATCH_EVERY_MS = 2000;
const SAME_PRESS_MS = 150;
const SETTLE_MS = 300;

/** Once `settled`, the first screen has had its turn. */
export const desktop = $state({ ready: false, settled: false, dragging: false });

const commands = () => menus().flatMap((menu) => menu.commands.filter((command) => command !== null));
const dialogIsOpen = () => document.querySelector('dialog[open]') !== null;
let lastRun = { label: '', at: 0 };

function run(command: Command | undefined) {
  if (!command || command.enabled === false) return;
  // A form that is being filled in is never lost to a shortcut.
  if (dialogIsOpen() && !['Cut', 'Copy', 'Paste', 'Quit'].includes(command.label)) return;
  // On some systems both the native menu and the page hear a shortcut.
  if (lastRun.label === command.label && performance.now() - lastRun.at < SAME_PRESS_MS) return;
  lastRun = { label: command.label, at: performance.now() };
  void attempt(command.run);
}

export function onkeydown(event: KeyboardEvent) {
  if (event.key === 'Escape' && !dialogIsOpen()) navigation.trail = [];
  const control = event.ctrlKey || event.metaKey;
  if (event.altKey || (!control && event.key !== 'F1')) return;
  const pressed = [control && 'Ctrl', event.shiftKey && 'Shift', event.key.toUpperCase()]
    .filter(Boolean)
    .join('+');
  const command = commands().find(({ shortcut }) => shortcut === pressed);
  if (command) event.preventDefault();
  run(command);
}

/** The browser's own menu, with Back and Reload, is kept only where text can be copied or pasted. */
export function oncontextmenu(event: MouseEvent) {
  const inField = event.target instanceof Element && event.target.matches('input, textarea');
  if (!inField && window.getSelection()?.isCollapsed) event.preventDefault();
}

async function watchFile(lastFailure?: string) {
  let failure: string | undefined;
  try {
    const news = session.project && (await call('catch_up', {}, { label: null }));
    if (news) toast(news, { tone: 'accent' });
  } catch (thrown) {
    failure = CallError.from(thrown).message;
    if (failure !== lastFailure) toast(failure, { tone: 'bad' });
  }
  window.setTimeout(() => watchFile(failure), WATCH_EVERY_MS);
}

async function launch() {
  // Fetched meanwhile, so that the first screen is not laid out in another font first.
  const font = Promise.allSettled([document.fonts.load(`1em 'Inter Variable'`)]);
  await attempt(async () => {
    const [{ file, example }] = await Promise.all([takeLaunch(), call('status', {})]);
    if (file !== null) await openProject(file);
    if (example !== null) await openExample(example);
  });
  await font;
  desktop.ready = true;
  window.setTimeout(() => (desktop.settled = true), SETTLE_MS);
  window.setTimeout(watchFile, WATCH_EVERY_MS);
}

/** Call it once, while the root component is created. */
export function connectDesktop() {
  void launch();
  void listen<string>('menu', ({ payload }) => run(commands().find(({ label }) => label === payload)));
  void listen<{ id: number; done: number; total: number }>('progress', ({ payload }) =>
    tasks.report(payload.id, payload.done, payload.total),
  );
  void listen('tauri://drag-enter', () => (desktop.dragging = !dialogIsOpen()));
  void listen('tauri://drag-leave', () => (desktop.dragging = false));
  void listen<{ paths: string[] }>('tauri://drag-drop', ({ payload }) => {
    desktop.dragging = false;
    if (payload.paths.length > 0 && !dialogIsOpen()) void attempt(() => dropFiles(payload.paths));
  });

  const hasUnrecorded = $derived(unrecorded.all.length > 0);
  // It goes off a moment later, so that the screen after Enter does not wait for that.
  const hadUnrecorded = settled(() => hasUnrecorded);
  const isGuarded = $derived(hasUnrecorded || hadUnrecorded.value);
  $effect(() => void attempt(() => guardClose(isGuarded)));
  void listen('close-requested', () => attempt(() => guardClose(isGuarded).then(askAndQuit)));

  // As text, so that the native menus are rebuilt only when they differ. Building them holds up every call,
  // so the bar starts with its headings alone.
  const menuBar = $derived(
    JSON.stringify(
      menus().map(({ label, commands }) => ({
        label,
        entries: (desktop.settled ? commands : []).map(
          (command) =>
            command && {
              id: command.label,
              label: command.label,
              shortcut: command.shortcut?.replace('Ctrl', 'CmdOrCtrl') ?? null,
              enabled: command.enabled ?? true,
            },
        ),
      })),
    ),
  );
  $effect(() => void attempt(() => setMenus(JSON.parse(menuBar))));

  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  const theme = $derived(session.settings?.theme ?? 'system');
  const title = $derived(session.project ? `${fileName(session.project.path)} – SAR Ledger` : 'SAR Ledger');
  $effect(() => {
    if (desktop.ready) void attempt(() => setWindow(title, theme === 'system' ? null : theme));
  });
  $effect(() => {
    document.documentElement.dataset.theme =
      theme !== 'system' ? theme : systemIsDark.current ? 'dark' : 'light';
  });
}
