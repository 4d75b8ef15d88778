<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Laptop from '@lucide/svelte/icons/laptop';
  import Router from '@lucide/svelte/icons/router';
  import Smartphone from '@lucide/svelte/icons/smartphone';
  import SmartphoneNfc from '@lucide/svelte/icons/smartphone-nfc';
  import Tablet from '@lucide/svelte/icons/tablet';
  import TabletSmartphone from '@lucide/svelte/icons/tablet-smartphone';
  import Usb from '@lucide/svelte/icons/usb';
  import { untrack } from 'svelte';
  import { attempt } from '../../api/action.svelte';
  import { pickSavePath, PROJECT_FILES } from '../../api/host';
  import { query } from '../../api/query.svelte';
  import type { Device, Host } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import View from '../../components/View.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import type { Icon } from '../../lib/look';
  import { go, navigation } from '../../lib/navigation.svelte';
  import { leaveProject, newFromDeviceFile, openExample, openProject } from '../../lib/project';
  import TemplateDialog from '../device/TemplateDialog.svelte';
  import RecentProjects from './RecentProjects.svelte';
  import Tile from './Tile.svelte';

  const ICONS: Record<Host, Icon> = {
    handset: Smartphone,
    phablet: SmartphoneNfc,
    hotspot: Router,
    umpc: TabletSmartphone,
    tablet: Tablet,
    laptop: Laptop,
    'usb-dongle': Usb,
    other: Box,
  };

  const choices = query('start_choices', () => ({}));

  async function create(device: Device) {
    const path = await pickSavePath({
      title: 'Save the new project',
      filters: PROJECT_FILES,
      name: `${device.name}.sarledger`,
    });
    if (path === undefined) return false;
    if (!(await leaveProject('new_project', { device, path }))) return false;
    go('device');
    return true;
  }

  function begin(host: Host) {
    openDialog(TemplateDialog, { templates: choices.value?.templates ?? [], host, use: create });
  }

  $effect(() => {
    if (!navigation.params.create || !choices.value) return;
    navigation.params = {};
    untrack(() => begin('handset'));
  });
</script>

<View
  title="Start"
  subtitle="Plan, record and explain Wi-Fi SAR tests under FCC KDB 248227"
  error={choices.error}
  measured
>
  {#snippet actions()}
    <Button icon={FileUp} onclick={() => attempt(() => newFromDeviceFile())}>New from a device file</Button>
    <Button variant="primary" icon={FolderOpen} onclick={() => attempt(() => openProject())}
      >Open a project</Button
    >
  {/snippet}
  <div class="page">
    <RecentProjects />
    <section aria-label="New project">
      <h2>
        New project <span class="muted">The host gives the exposures and positions, which stay editable</span>
      </h2>
      <div class="tiles">
        {#each choices.value?.templates ?? [] as { host, title, summary } (host)}
          <Tile icon={ICONS[host]} {title} onclick={() => begin(host)}>{summary}</Tile>
        {/each}
      </div>
    </section>
    <section aria-label="Examples">
      <h2>
        Examples <span class="muted"
          >Their devices and data are made up. Each opens as a copy that you can change</span
        >
      </h2>
      <div class="tiles examples">
        {#each choices.value?.examples ?? [] as { name, title, summary } (name)}
          <Tile {title} onclick={() => attempt(() => openExample(name))}>{summary}</Tile>
        {/each}
      </div>
    </section>
  </div>
</View>

<style>
  .page,
  section {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }
  .page {
    width: 100%;
    max-width: 1240px;
    gap: var(--space-5);
    margin-inline: auto;
  }
  h2 span {
    margin-left: var(--space-2);
    font-weight: 400;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }
  @container view (min-width: 900px) {
    .tiles {
      grid-template-columns: repeat(4, minmax(0, 1fr));
    }
    .examples {
      grid-template-columns: repeat(auto-fit, minmax(160px, 1fr));
    }
    [aria-label='Examples'] .tiles {
      grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
    }
  }
  @container view (min-width: 1400px) {
    .page {
      gap: var(--space-6);
      padding-top: var(--space-6);
    }
  }
</style>
