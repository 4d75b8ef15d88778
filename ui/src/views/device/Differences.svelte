<!-- @component Values that are about to change, old beside new. -->
<script lang="ts">
  import type { DeviceDifference } from '../../api/types';
  import CopyButton from '../../components/CopyButton.svelte';

  const FIRST = 6;

  let { differences }: { differences: DeviceDifference[] } = $props();
  let all = $state(false);
  const shown = $derived(all ? differences : differences.slice(0, FIRST));
  const cells = () => [
    ['What', 'Recorded', 'New'],
    ...differences.map((it) => [it.what, it.old ?? 'None', it.new ?? 'Removed']),
  ];
</script>

<table class="data" aria-label="What changes">
  <thead
    ><tr
      ><th>What</th><th>Recorded</th><th>New</th><th class="copy"><CopyButton small table={cells} /></th></tr
    ></thead
  >
  <tbody>
    {#each shown as difference, index (index)}
      <tr>
        <td>{difference.what}</td>
        <td
          >{#if difference.old === null}<span class="muted">None</span>{:else}<del>{difference.old}</del
            >{/if}</td
        >
        <td colspan="2"
          >{#if difference.new === null}<span class="muted">Removed</span>{:else}<strong
              >{difference.new}</strong
            >{/if}</td
        >
      </tr>
    {/each}
    {#if shown.length < differences.length}
      <tr
        ><td colspan="4"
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
  .copy {
    width: 0;
    padding-block: 0;
    text-align: right;
  }
</style>
