// What only the desktop host can do: file dialogs and the window itself.
import { invoke } from '@tauri-apps/api/core';

export interface FileFilter {
  name: string;
  extensions: string[];
}

interface Picker {
  title: string;
  filters: FileFilter[];
}

export const PROJECT_FILES: FileFilter[] = [{ name: 'SAR Ledger project', extensions: ['sarledger'] }];

const pick = (request: Picker & { mode: 'one' | 'many' | 'save'; name?: string }) =>
  invoke<string[]>('pick', { request });

/** A file to read, or `undefined` if the dialog was cancelled. */
export async function pickFile(picker: Picker): Promise<string | undefined> {
  return (await pick({ ...picker, mode: 'one' }))[0];
}

/** Files to read: none if the dialog was cancelled. */
export function pickFiles(picker: Picker): Promise<string[]> {
  return pick({ ...picker, mode: 'many' });
}

/** Where to save, with the first filter's ending if none was typed, or `undefined` if cancelled. */
export async function pickSavePath(picker: Picker & { name: string }): Promise<string | undefined> {
  return (await pick({ ...picker, name: picker.name.replace(/[\\/:*?"<>|]/g, '-'), mode: 'save' }))[0];
}

export interface MenuEntry {
  id: string;
  label: string;
  shortcut: string | null;
  enabled: boolean;
}

/** `null` is a separator. */
export type Menus = { label: string; entries: (MenuEntry | null)[] }[];

export const setMenus = (menus: Menus) => invoke('set_menus', { menus });
export const setWindow = (title: string, theme: 'light' | 'dark' | null) =>
  invoke('set_window', { title, theme });
export const cancelCall = (id: number) => invoke('cancel', { id });
/** While it is on, closing the window only sends the page a `close-requested`. */
export const guardClose = (on: boolean) => invoke('guard_close', { on });
export const quit = () => invoke('quit');

/** What the command line asked to open. It is given once. */
export const takeLaunch = () => invoke<{ file: string | null; example: string | null }>('take_launch');
