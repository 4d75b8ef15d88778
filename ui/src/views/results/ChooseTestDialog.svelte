<!-- @component Finds a test in the plan, to add it, waive it or record a result that nobody asked for. -->
<script lang="ts">
  import { Paging } from '../../api/paged.svelte';
  import { query } from '../../api/query.svelte';
  import type { TestLine } from '../../api/types';
  import DataTable from '../../components/DataTable.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import Status from '../../components/Status.svelte';
  import type { Column } from '../../components/table';
  import TestActions from '../../inspect/TestActions.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let search = $state('');
  let chosen = $state.raw<TestLine>();
  const paging = new Paging();
  const tests = query('plan_tests', () => ({ filter: { search }, range: paging.range }));

  const columns: Column<TestLine>[] = [
    { title: 'Test', width: 90, text: (test) => test.label },
    { title: 'Band', width: 110, text: (test) => test.band },
    { title: 'Subject', width: 240, grow: 1, text: (test) => test.subject },
    { title: 'Status', width: 104, text: (test) => test.status, cell: statusCell },
  ];
</script>

{#snippet statusCell(test: TestLine)}<Status status={test.status} />{/snippet}

<Dialog
  title="Add or waive a test"
  subtitle="Find it by its mode, channel or position, such as 802.11n 64 back."
  width={780}
  {onclose}
>
  <div class="inline"><SearchBox bind:value={search} placeholder="Search tests" /></div>
  <div class="tests">
    <DataTable
      label="Tests"
      filter={search}
      {columns}
      rows={paging.rows(tests.value)}
      key={(test) => test.id}
      selected={chosen?.id}
      onrange={paging.show}
      onselect={(test) => (chosen = test)}
    >
      {#snippet empty()}{#if tests.value}<EmptyState title="No test matches" />{/if}{/snippet}
    </DataTable>
  </div>
  {#snippet actions()}{#if chosen}<TestActions test={chosen} />{/if}{/snippet}
</Dialog>

<style>
  .tests {
    height: 46vh;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>
