<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import { dateTime } from '../../lib/format';
  import { openProject } from '../../lib/project';
  import { session } from '../../lib/session.svelte';

  const FIRST = 4;

  let all = $state(false);
  const recent = $derived(session.settings?.recent ?? []);
</script>

{#if recent.length > 0}
  <Card title="Recent" flush>
    {#snippet actions()}
      {#if recent.length > FIRST && !all}<Button variant="quiet" small onclick={() => (all = true)}
          >Show all {recent.length}</Button
        >{/if}
    {/snippet}
    <table class="data">
      <tbody>
        {#each all ? recent : recent.slice(0, FIRST) as { path, device, opened } (path)}
          <tr>
            <td class="device truncate"
              ><button type="button" class="link" onclick={() => attempt(() => openProject(path))}
                >{device}</button
              ></td
            >
            <td class="muted truncate" title={path}>{path}</td>
            <td class="opened muted number">{dateTime(opened)}</td>
            <td class="forget">
              <Button
                variant="quiet"
                small
                icon={X}
                title="Take {device} off this list"
                onclick={() => attempt(() => call('change_settings', { forget: path }))}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Card>
{/if}

<style>
  table {
    table-layout: fixed;
  }
  .device {
    width: 30%;
  }
  .opened {
    width: 140px;
  }
  .forget {
    width: 40px;
  }
</style>
