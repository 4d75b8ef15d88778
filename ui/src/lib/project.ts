// Opening, closing and going back in time, for every view and menu.
import { call } from '../api/call';
import { pickFile, pickSavePath, PROJECT_FILES } from '../api/host';
import { fileName } from './format';
import { go, navigation } from './navigation.svelte';
import { session } from './session.svelte';
import { toast } from './toasts.svelte';

/** Shows a project that has just been opened where the work on it is. */
export function enterProject() {
  navigation.trail = [];
  go(session.project?.required && !session.readOnly ? 'next' : 'plan');
}

/** Without a `path` it asks for one. */
export async function openProject(path?: string, { readOnly = false } = {}) {
  path ??= await pickFile({
    title: readOnly ? 'Open a project read-only' : 'Open a project',
    filters: PROJECT_FILES,
  });
  if (path === undefined) return;
  await call('open_project', { path, read_only: readOnly }, { label: `Opening ${fileName(path)}` });
  enterProject();
}

export async function openExample(name: string) {
  await call('open_example', { name }, { label: 'Preparing the example' });
  enterProject();
}

/** Without a `deviceFile` it asks for one. */
export async function newFromDeviceFile(deviceFile?: string) {
  const filters = [{ name: 'Device file', extensions: ['toml'] }];
  deviceFile ??= await pickFile({ title: 'Choose a device file', filters });
  if (deviceFile === undefined) return;
  const name = fileName(deviceFile).replace(/(\.toml)?$/i, '.sarledger');
  const path = await pickSavePath({ title: 'Save the new project', filters: PROJECT_FILES, name });
  if (path === undefined) return;
  await call('new_from_device_file', { device_file: deviceFile, path });
  go('next');
}

export async function saveCopy() {
  const name = fileName(session.project?.path ?? '').replace(/(\.sarledger)?$/, ' copy.sarledger');
  const path = await pickSavePath({ title: 'Save a copy', filters: PROJECT_FILES, name });
  if (path === undefined) return;
  await call('save_copy', { path }, { label: 'Saving a copy' });
  toast(`Saved a copy as ${fileName(path)}.`);
}

export async function closeProject() {
  go('start');
  await call('close_project', {});
}

/** Shows every view as of an event, or as of now for `null`. */
export async function viewAsOf(seq: number | null) {
  await call('view_as_of', { seq }, { label: 'Deriving the plan' });
}
