<script lang="ts">
  import MessageSquare from '@lucide/svelte/icons/message-square';
  import Plus from '@lucide/svelte/icons/plus';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { EVERYTHING, Paging } from '../../api/paged.svelte';
  import { query } from '../../api/query.svelte';
  import type { RecordKind, RecordLine } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Filter from '../../components/Filter.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import Status from '../../components/Status.svelte';
  import { tableOf, type Column } from '../../components/table';
  import Tag from '../../components/Tag.svelte';
  import Value from '../../components/Value.svelte';
  import View from '../../components/View.svelte';
  import CorrectDialog from '../../inspect/CorrectDialog.svelte';
  import NoteDialog from '../../inspect/NoteDialog.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { count, dateTime, sar } from '../../lib/format';
  import { LOOKS } from '../../lib/look';
  import { inspect, navigation } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import ChooseTestDialog from './ChooseTestDialog.svelte';

  const filter = $state({ search: '', kind: null as RecordKind | null, changed_only: false });
  const paging = new Paging();
  const records = query('records', () => ({ filter, range: paging.range }));
  const selected = $derived(
    navigation.inspected && 'record' in navigation.inspected ? navigation.inspected.record : null,
  );

  const statusWord = (record: RecordLine) =>
    record.withdrawn ? 'Withdrawn' : record.test && LOOKS[record.test.status].word;
  const columns: Column<RecordLine>[] = [
    { title: 'Event', width: 56, number: true, text: (record) => record.origin },
    { title: 'Kind', width: 104, text: (record) => record.label },
    { title: 'Subject', width: 280, grow: 3, text: (record) => record.subject },
    { title: 'Value', width: 196, grow: 2, text: (record) => record.value, cell: valueCell },
    { title: 'Status', width: 100, text: statusWord, cell: statusCell },
    {
      title: 'Reported (W/kg)',
      width: 116,
      number: true,
      optional: true,
      text: (record) => sar(record.test?.reported_sar),
    },
    { title: 'Recorded', width: 132, optional: true, text: (record) => dateTime(record.at) },
    { title: 'By', width: 124, optional: true, text: (record) => record.by },
  ];

  async function correct({ seq, kind, withdrawn, is_final }: RecordLine) {
    if (session.readOnly || withdrawn || is_final || kind === 'device') return;
    openDialog(CorrectDialog, { detail: await call('record_detail', { seq }) });
  }

  async function wholeTable() {
    return tableOf(columns, (await call('records', { filter, range: EVERYTHING })).page.rows);
  }
</script>

{#snippet valueCell(record: RecordLine)}<Value {record} />{/snippet}

{#snippet statusCell({ withdrawn, test }: RecordLine)}
  {#if withdrawn}<Tag tone="bad">Withdrawn</Tag>{:else if test}<Status status={test.status} />{/if}
{/snippet}

<View
  title="Results"
  subtitle={records.value && `${count(records.value.page.total, 'record')}, latest first`}
  error={records.error}
  flush
>
  {#snippet actions()}
    <CopyButton table={wholeTable} />
    <Button icon={MessageSquare} writes onclick={() => openDialog(NoteDialog, {})}>Add a note</Button>
    <Button icon={Plus} writes onclick={() => openDialog(ChooseTestDialog, {})}>Add or waive a test</Button>
  {/snippet}
  {#snippet toolbar()}
    <SearchBox bind:value={filter.search} placeholder="Search records" />
    <Filter all="All kinds" bind:value={filter.kind} options={records.value?.kinds ?? []} />
    <Checkbox label="Corrected or withdrawn" bind:checked={filter.changed_only} />
  {/snippet}
  <DataTable
    label="Records"
    {filter}
    {columns}
    rows={paging.rows(records.value?.page)}
    key={(record) => record.origin}
    {selected}
    onrange={paging.show}
    onselect={(record) => inspect({ record: record.origin })}
    onopen={(record) => attempt(() => correct(record))}
  >
    {#snippet empty()}
      {#if records.value}<EmptyState icon={SearchX} title="No record matches"
          >Change the search or the filters.</EmptyState
        >{/if}
    {/snippet}
  </DataTable>
</View>
