<!-- @component The plan as one row per test, of every kind. -->
<script lang="ts">
  import { call } from '../../api/call';
  import { EVERYTHING, Paging } from '../../api/paged.svelte';
  import { query } from '../../api/query.svelte';
  import type { TestFilter, TestLine } from '../../api/types';
  import CloseCall from '../../components/CloseCall.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Status from '../../components/Status.svelte';
  import { tableOf, type Column } from '../../components/table';
  import { sar } from '../../lib/format';
  import { LOOKS } from '../../lib/look';
  import { inspect, navigation } from '../../lib/navigation.svelte';
  import NoTests from './NoTests.svelte';

  let { filter }: { filter: TestFilter } = $props();
  const paging = new Paging();
  const tests = query('plan_tests', () => ({ filter, range: paging.range }));

  const columns: Column<TestLine>[] = [
    { title: 'Status', width: 116, text: (test) => LOOKS[test.status].word, cell: statusCell },
    { title: 'Test', width: 82, text: (test) => test.label },
    {
      title: 'Transmitter',
      width: 250,
      grow: 2,
      text: (test) => [test.source, test.configuration].filter(Boolean).join(', '),
    },
    { title: 'Channel', width: 66, number: true, text: (test) => test.channel },
    {
      title: 'Position',
      width: 160,
      grow: 1,
      text: (test) => [test.exposure, test.position].filter(Boolean).join(', '),
    },
    { title: 'Reported (W/kg)', width: 114, number: true, text: (test) => sar(test.reported_sar) },
    { title: 'Band', width: 100, optional: true, text: (test) => test.band },
    { title: 'Clause', width: 96, optional: true, text: (test) => test.clause },
    { title: 'Reason', width: 180, grow: 4, optional: true, text: (test) => test.reason },
  ];

  export async function wholeTable() {
    return tableOf(columns, (await call('plan_tests', { filter, range: EVERYTHING })).rows);
  }
</script>

{#snippet statusCell(test: TestLine)}
  <span class="inline"
    ><Status status={test.status} />{#if test.close_call}<CloseCall />{/if}</span
  >
{/snippet}

<DataTable
  label="Tests"
  {filter}
  {columns}
  rows={paging.rows(tests.value)}
  key={(test) => test.id}
  selected={navigation.inspected && 'test' in navigation.inspected ? navigation.inspected.test : null}
  onrange={paging.show}
  onselect={(test) => inspect({ test: test.id })}
>
  {#snippet empty()}{#if tests.value}<NoTests {filter} />{/if}{/snippet}
</DataTable>
