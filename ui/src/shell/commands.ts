// Everything in the menu bar, with its shortcut.
import { call } from '../api/call';
import { pickFile, PROJECT_FILES } from '../api/host';
import { openDialog } from '../lib/dialogs.svelte';
import { fileName } from '../lib/format';
import { go } from '../lib/navigation.svelte';
import { askAndQuit, closeProject, newFromDeviceFile, openProject, saveCopy, viewAsOf } from '../lib/project';
import { session } from '../lib/session.svelte';
import { views } from '../views';
import SettingsDialog from './SettingsDialog.svelte';
import ShortcutsDialog from './ShortcutsDialog.svelte';

export interface Command {
  label: string;
  /** Such as `Ctrl+Shift+S`. */
  shortcut?: string;
  /** On unless this is false. */
  enabled?: boolean;
  run: () => unknown;
}

/** `null` is a separator. */
export type Menu = { label: string; commands: (Command | null)[] };

const RECENT_IN_MENU = 5;
const VIEW_KEYS: Record<string, string> = {
  start: '0',
  device: '1',
  import: '2',
  next: '3',
  plan: '4',
  results: '5',
  simultaneous: '6',
  plots: '7',
  timeline: '8',
  review: '9',
};

function find() {
  const search = document.querySelector<HTMLInputElement>('main input[type=search]');
  search?.focus();
  search?.select();
}

export function menus(): Menu[] {
  const open = session.isOpen;
  const recent = (session.settings?.recent ?? []).slice(0, RECENT_IN_MENU).map(({ path }, index) => ({
    label: `${index + 1}  ${fileName(path).replaceAll('&', '&&')}`,
    run: () => openProject(path),
  }));
  return [
    {
      label: '&File',
      commands: [
        { label: 'New project…', shortcut: 'Ctrl+N', run: () => go('start', { create: true }) },
        { label: 'New from a device file…', run: () => newFromDeviceFile() },
        { label: 'Open…', shortcut: 'Ctrl+O', run: () => openProject() },
        {
          label: 'Open read-only…',
          shortcut: 'Ctrl+Shift+O',
          run: () => openProject(undefined, { readOnly: true }),
        },
        null,
        ...(recent.length > 0 ? [...recent, null] : []),
        { label: 'Save a copy…', shortcut: 'Ctrl+Shift+S', enabled: open, run: saveCopy },
        {
          label: 'Export the report…',
          shortcut: 'Ctrl+E',
          enabled: open,
          run: async () => openDialog((await import('../views/review/ExportDialog.svelte')).default, {}),
        },
        { label: 'Verify a project file…', run: verifyFile },
        { label: 'Close project', shortcut: 'Ctrl+W', enabled: open, run: closeProject },
        null,
        { label: 'Settings…', shortcut: 'Ctrl+,', run: () => openDialog(SettingsDialog, {}) },
        { label: 'Quit', shortcut: 'Ctrl+Q', run: askAndQuit },
      ],
    },
    {
      label: '&Edit',
      commands: [
        { label: 'Cut', run: () => document.execCommand('cut') },
        { label: 'Copy', run: () => document.execCommand('copy') },
        { label: 'Paste', run: () => document.execCommand('paste') },
        null,
        { label: 'Find', shortcut: 'Ctrl+F', enabled: open, run: find },
      ],
    },
    {
      label: '&View',
      commands: [
        ...views.map(({ id, label, group }) => ({
          label,
          shortcut: VIEW_KEYS[id] && `Ctrl+${VIEW_KEYS[id]}`,
          enabled: open || !group,
          run: () => go(id),
        })),
        null,
        { label: 'Return to now', enabled: session.asOf !== null, run: () => viewAsOf(null) },
        { label: 'Switch between light and dark', shortcut: 'Ctrl+Shift+L', run: switchTheme },
      ],
    },
    {
      label: '&Help',
      commands: [
        {
          label: 'Keyboard shortcuts',
          shortcut: 'F1',
          run: () => openDialog(ShortcutsDialog, { menus: menus() }),
        },
        {
          label: 'Validate the software…',
          run: async () => openDialog((await import('../views/review/ValidationDialog.svelte')).default, {}),
        },
      ],
    },
  ];
}

async function verifyFile() {
  const path = await pickFile({ title: 'Choose a project to verify', filters: PROJECT_FILES });
  if (path !== undefined) openDialog((await import('../views/review/VerifyDialog.svelte')).default, { path });
}

function switchTheme() {
  return call('change_settings', {
    theme: document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark',
  });
}
