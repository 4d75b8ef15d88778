<script lang="ts">
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import { query } from '../../api/query.svelte';
  import type { CaseRow } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Notice from '../../components/Notice.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import Status from '../../components/Status.svelte';
  import { tableOf, type Column } from '../../components/table';
  import View from '../../components/View.svelte';
  import { sar } from '../../lib/format';
  import { go, inspect, navigation } from '../../lib/navigation.svelte';
  import CaseDetail from './CaseDetail.svelte';
  import RadioTable from './RadioTable.svelte';

  const overview = query('simultaneous', () => ({}));
  const cases = $derived(overview.value?.cases ?? []);
  const radios = $derived(overview.value?.radios ?? []);
  const beyondSum = $derived(cases.filter((row) => row.beyond_sum));

  // Other views send a test here by its id.
  const asked = $derived(typeof navigation.params.test === 'string' ? navigation.params.test : undefined);
  let tab = $derived<'all' | 'beyond' | 'radios'>(asked?.startsWith('transmitter_sar') ? 'radios' : 'all');
  let chosen = $derived(asked);
  let radioTable = $state<RadioTable>();

  const rows = $derived(tab === 'beyond' ? beyondSum : cases);
  const selected = $derived(
    rows.find(({ id }) => id === chosen) ?? rows.find(({ status }) => status === 'required') ?? rows[0],
  );
  const tabs = $derived([
    { value: 'all', label: 'All cases', count: cases.length },
    { value: 'beyond', label: 'Beyond the sum', count: beyondSum.length },
    { value: 'radios', label: 'Other radios', count: radios.length },
  ] as const);

  let table = $state<{ scrollTo: (index: number) => void }>();
  const selectedIndex = $derived(selected ? rows.indexOf(selected) : 0);
  $effect(() => {
    const index = selectedIndex;
    // The table can scroll only once it has been laid out.
    const frame = requestAnimationFrame(() => table?.scrollTo(index));
    return () => cancelAnimationFrame(frame);
  });

  const columns: Column<CaseRow>[] = [
    { title: 'Combination', width: 150, grow: 3, text: (row) => row.name },
    { title: 'Exposure', width: 90, grow: 1, text: (row) => row.exposure },
    { title: 'Position', width: 90, grow: 1, text: (row) => row.position },
    { title: 'Sum (W/kg)', width: 90, number: true, text: (row) => sar(row.sum_sar) },
    { title: 'Status', width: 110, text: (row) => row.status, cell: status },
    { title: 'Outcome', width: 190, grow: 3, optional: true, text: (row) => row.outcome },
    { title: 'Clause', width: 96, optional: true, text: (row) => row.clause },
  ];
</script>

{#snippet status(row: CaseRow)}<Status status={row.status} />{/snippet}

<View
  title="Simultaneous"
  subtitle="The sum of SAR, then SPLSR, then a measurement"
  error={overview.error}
  flush
>
  {#snippet toolbar()}
    <Segmented label="Show" bind:value={tab} options={tabs} />
    <span class="spacer"></span>
    <CopyButton table={() => (tab === 'radios' ? radioTable?.wholeTable() : tableOf(columns, rows))} />
  {/snippet}
  <div class="page">
    {#each overview.value?.questions ?? [] as question, index (index)}
      <div class="question">
        <Notice tone={question.severity === 'error' ? 'bad' : 'warn'}>
          {question.message}
          {#snippet actions()}<Button small onclick={() => go('device')}>Open Device</Button>{/snippet}
        </Notice>
      </div>
    {/each}
    {#if tab === 'radios'}
      <div class="table"><RadioTable bind:this={radioTable} rows={radios} {asked} /></div>
    {:else if selected}
      <div class="table">
        <DataTable
          bind:this={table}
          label="Simultaneous cases"
          {columns}
          {rows}
          key={(row) => row.id}
          selected={selected.id}
          onselect={(row) => (chosen = row.id)}
          onopen={(row) => inspect({ test: row.id })}
        />
      </div>
      <div class="detail"><CaseDetail row={selected} onacting={() => (chosen = selected.id)} /></div>
    {:else if overview.value}
      <EmptyState
        icon={RadioTower}
        title={cases.length > 0 ? 'No case goes beyond the sum' : 'Nothing transmits together'}
      >
        {cases.length > 0
          ? 'A case is listed here when its sum of SAR is above the limit.'
          : 'Declare chains and combinations of radios in Device.'}
      </EmptyState>
    {/if}
  </div>
</View>

<style>
  .page {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .question {
    padding: var(--space-2) var(--space-4);
  }

  .table {
    flex: 2 1 0;
    min-height: 120px;
  }

  .detail {
    flex: 3 1 0;
    min-height: 0;
    max-height: 400px;
    padding: var(--space-3) var(--space-4);
    overflow-y: auto;
    border-top: 1px solid var(--line-strong);
  }
</style>
