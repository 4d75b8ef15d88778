// Opening, closing and going back in time, for every view and menu.
import { call, type Args, type CallOptions } from '../api/call';
import { pickFile, pickSavePath, PROJECT_FILES, quit } from '../api/host';
import { fileName } from './format';
import { go, navigation } from './navigation.svelte';
import { session } from './session.svelte';
import { toast, toasts } from './toasts.svelte';
import { unrecorded } from './unrecorded.svelte';

type Leaving = 'open_project' | 'open_example' | 'new_project' | 'new_from_device_file' | 'close_project';

/** Asks first if something typed would be lost, which it is only once the call succeeds. Says whether it went on. */
export async function leaveProject<Name extends Leaving>(
  name: Name,
  args: Args<Name>,
  { label }: CallOptions = {},
) {
  const action = name === 'close_project' ? 'close' : 'open the other project';
  if (!(await unrecorded.mayLose(unrecorded.drafts, action))) return false;
  const onreply = () => {
    unrecorded.discard();
    toasts.length = 0;
    session.openings++;
  };
  await call(name, args, { label, onreply });
  return true;
}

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
  const label = `Opening ${fileName(path)}`;
  if (await leaveProject('open_project', { path, read_only: readOnly }, { label })) enterProject();
}

export async function openExample(name: string) {
  if (await leaveProject('open_example', { name }, { label: 'Preparing the example' })) enterProject();
}

/** Without a `deviceFile` it asks for one. */
export async function newFromDeviceFile(deviceFile?: string) {
  const filters = [{ name: 'Device file', extensions: ['toml'] }];
  deviceFile ??= await pickFile({ title: 'Choose a device file', filters });
  if (deviceFile === undefined) return;
  const name = fileName(deviceFile).replace(/(\.toml)?$/i, '.sarledger');
  const path = await pickSavePath({ title: 'Save the new project', filters: PROJECT_FILES, name });
  if (path === undefined) return;
  if (await leaveProject('new_from_device_file', { device_file: deviceFile, path })) go('next');
}

export async function saveCopy() {
  const name = fileName(session.project?.path ?? '').replace(/(\.sarledger)?$/, ' copy.sarledger');
  const path = await pickSavePath({ title: 'Save a copy', filters: PROJECT_FILES, name });
  if (path === undefined) return;
  await call('save_copy', { path }, { label: 'Saving a copy' });
  toast(`Saved a copy as ${fileName(path)}.`);
}

export async function closeProject() {
  if (await leaveProject('close_project', {})) go('start');
}

export async function askAndQuit() {
  if (await unrecorded.mayLose(unrecorded.all, 'quit')) await quit();
}

/** Shows every view as of an event, or as of now for `null`. */
export async function viewAsOf(seq: number | null) {
  await call('view_as_of', { seq }, { label: 'Deriving the plan' });
}
