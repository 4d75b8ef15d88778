<!-- @component Each radio other than Wi-Fi at each position: excluded and estimated, or entered. -->
<script lang="ts">
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import type { RadioRow } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import Status from '../../components/Status.svelte';
  import { tableOf, type Column } from '../../components/table';
  import { sar } from '../../lib/format';
  import { inspect } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import RadioDialog from './RadioDialog.svelte';

  let { rows, asked }: { rows: RadioRow[]; asked?: string } = $props();
  let selected = $derived(asked);
  let entering = $state.raw<RadioRow>();

  function open(row: RadioRow) {
    if (row.record !== null) inspect({ record: row.record });
    else if (session.readOnly) inspect({ test: row.id });
    else entering = row;
  }

  const columns: Column<RadioRow>[] = [
    { title: 'Radio', width: 110, grow: 1, text: (row) => row.transmitter },
    { title: 'Exposure', width: 100, grow: 1, text: (row) => row.exposure },
    { title: 'Position', width: 100, text: (row) => row.position },
    { title: 'Status', width: 100, text: (row) => row.status, cell: status },
    { title: 'SAR (W/kg)', width: 90, number: true, text: (row) => sar(row.sar) },
    { title: '', width: 104, text: () => '', cell: entry },
    { title: 'Reason', width: 260, grow: 4, optional: true, text: (row) => row.reason },
  ];

  export const wholeTable = () => tableOf(columns, rows);
</script>

{#snippet status(row: RadioRow)}<Status status={row.status} />{/snippet}

{#snippet entry(row: RadioRow)}
  {#if row.record !== null}
    <RecordLink seq={row.record} />
  {:else}
    <Button
      small
      writes
      variant={row.status === 'required' ? 'primary' : 'quiet'}
      data-enter={row.status}
      onclick={() => (entering = row)}
    >
      Enter SAR
    </Button>
  {/if}
{/snippet}

<DataTable
  label="Other radios"
  {columns}
  {rows}
  key={(row) => row.id}
  {selected}
  onselect={(row) => (selected = row.id)}
  onopen={open}
>
  {#snippet empty()}
    <EmptyState icon={RadioTower} title="No other radios"
      >Declare Bluetooth, cellular and the like in Device.</EmptyState
    >
  {/snippet}
</DataTable>

{#if entering}<RadioDialog row={entering} onclose={() => (entering = undefined)} />{/if}
