<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { attempt } from '../../api/action.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import View from '../../components/View.svelte';
  import { dateTime } from '../../lib/format';
  import { newFromDeviceFile, openProject } from '../../lib/project';
  import { session } from '../../lib/session.svelte';
</script>

<View title="Start">
  <div class="inline">
    <Button variant="primary" icon={FolderOpen} onclick={() => attempt(() => openProject())}
      >Open a project</Button
    >
    <Button icon={FilePlus} onclick={() => attempt(() => newFromDeviceFile())}>New from a device file</Button>
  </div>
  {#if session.settings?.recent.length}
    <Card title="Recent" flush>
      <table class="data">
        <tbody>
          {#each session.settings.recent as { path, device, opened } (path)}
            <tr>
              <td><button class="link" onclick={() => attempt(() => openProject(path))}>{device}</button></td>
              <td class="muted">{path}</td>
              <td class="muted number">{dateTime(opened)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </Card>
  {/if}
</View>
