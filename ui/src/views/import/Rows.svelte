<!-- @component The records that an import gives: changed, new, or already recorded. -->
<script lang="ts">
  import type { ImportPreview, ImportRowStatus } from '../../api/types';
  import Card from '../../components/Card.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { capitalised } from '../../lib/format';
  import { placeText } from './draft.svelte';

  const STATUSES: ImportRowStatus[] = ['changed', 'new', 'same'];

  let { preview }: { preview: ImportPreview } = $props();
  let chosen = $state<ImportRowStatus>();
  let table = $state<HTMLTableElement>();
  const status = $derived(chosen ?? STATUSES.find((own) => preview.counts[own] > 0) ?? 'new');
  const options = $derived(
    STATUSES.map((value) => ({ value, label: capitalised(value), count: preview.counts[value] })),
  );
  const rows = $derived(preview.rows.filter((row) => row.status === status));
</script>

<Card title="Rows" flush>
  {#snippet actions()}
    <Segmented label="Rows shown" {options} bind:value={() => status, (value) => (chosen = value)} />
    <CopyButton small table={() => table} />
  {/snippet}
  <div class="rows">
    <table bind:this={table} class="data" aria-label="Rows">
      <thead><tr><th>From</th><th>Record</th><th>Value</th></tr></thead>
      <tbody>
        {#each rows as row (row)}
          <tr>
            <td class="muted small">{placeText(row.place, preview.files.length > 1)}</td>
            <td>{row.label}: {row.subject}</td>
            <td>
              {row.changes.length ? row.changes.join('; ') : row.value}
              {#if row.recorded}<RecordLink seq={row.recorded} />{/if}
            </td>
          </tr>
        {:else}
          <tr><td class="muted" colspan="3">None</td></tr>
        {/each}
        {#if preview.counts[status] > rows.length}
          <tr><td class="muted" colspan="3">and {preview.counts[status] - rows.length} more</td></tr>
        {/if}
      </tbody>
    </table>
  </div>
</Card>

<style>
  .rows {
    max-height: 400px;
    overflow: auto;
  }
  table :is(td, th):first-child {
    padding-left: var(--space-3);
    white-space: nowrap;
  }
</style>
