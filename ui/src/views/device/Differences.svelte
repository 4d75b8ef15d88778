<!-- @component Values that are about to change, old beside new. -->
<script lang="ts">
  import type { DeviceDifference } from '../../api/types';

  const FIRST = 6;

  let { differences }: { differences: DeviceDifference[] } = $props();
  let all = $state(false);
  const shown = $derived(all ? differences : differences.slice(0, FIRST));
</script>

<table class="data" aria-label="What changes">
  <thead><tr><th>What</th><th>Recorded</th><th>New</th></tr></thead>
  <tbody>
    {#each shown as difference, index (index)}
      <tr>
        <td>{difference.what}</td>
        <td
          >{#if difference.old === null}<span class="muted">None</span>{:else}<del>{difference.old}</del
            >{/if}</td
        >
        <td
          >{#if difference.new === null}<span class="muted">Removed</span>{:else}<strong
              >{difference.new}</strong
            >{/if}</td
        >
      </tr>
    {/each}
    {#if shown.length < differences.length}
      <tr
        ><td colspan="3"
          ><button type="button" class="link" onclick={() => (all = true)}
            >Show all {differences.length} changes</button
          ></td
        ></tr
      >
    {/if}
  </tbody>
</table>

<style>
  td {
    overflow-wrap: anywhere;
  }
  th:not(:first-child) {
    min-width: 90px;
  }
</style>
