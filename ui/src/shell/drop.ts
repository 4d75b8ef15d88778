import { go } from '../lib/navigation.svelte';
import { newFromDeviceFile, openProject } from '../lib/project';
import { session } from '../lib/session.svelte';

/** Files dropped on the window: a project opens, a device file starts one, and the rest go to Import. */
export async function dropFiles(files: string[]) {
  const project = files.find((path) => /\.sarledger$/i.test(path));
  const device = files.find((path) => /\.toml$/i.test(path));
  if (project) return openProject(project);
  if (device) return newFromDeviceFile(device);
  if (!session.project) throw new Error('Open or create a project first, then drop its tables here.');
  if (session.readOnly) throw new Error('The project is shown read-only, so nothing can be imported.');
  go('import', { files });
}
