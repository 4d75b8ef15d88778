<script lang="ts">
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import Gauge from '@lucide/svelte/icons/gauge';
  import Plus from '@lucide/svelte/icons/plus';
  import { query } from '../../api/query.svelte';
  import type { EquipmentTable, LabStatement, RecordKind } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { tableOf, type Column } from '../../components/table';
  import View from '../../components/View.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { inspect, navigation } from '../../lib/navigation.svelte';
  import CopyDialog from './CopyDialog.svelte';
  import Faults from './Faults.svelte';
  import RecordDialog from './RecordDialog.svelte';
  import Soundness from './Soundness.svelte';
  import { columnsOf, HINTS, NOUNS, OF_RESULTS, type Line } from './tables';

  const view = query('equipment', () => ({}));
  let chosen = $state('calibration_points');
  const tables = $derived(view.value?.tables ?? []);
  const table = $derived(tables.find(({ id }) => id === chosen) ?? tables[0]);
  const rows = $derived((table?.rows ?? []).map((row, index) => ({ ...row, key: `${table?.id} ${index}` })));
  const columns: Column<Line>[] = $derived([
    ...(table ? columnsOf(table) : []),
    { title: 'Status', width: 150, text: (row) => row.status, cell: statusCell },
  ]);
  const inspected = $derived(
    navigation.inspected && 'record' in navigation.inspected ? navigation.inspected.record : undefined,
  );
  // A row with no record, such as a built-in target, is selected too, so that the keyboard can pass it.
  let passed = $state<string>();
  const selected = $derived(passed ?? rows.find(({ event }) => event === inspected)?.key);

  const tab = ({ id, title, rows }: EquipmentTable) => ({ value: id, label: title, count: rows.length });
  const record = (kind: RecordKind) => openDialog(RecordDialog, { kind });

  function select({ event, key }: Line) {
    passed = event === null ? key : undefined;
    if (event !== null) inspect({ record: event });
  }
</script>

{#snippet statusCell(line: Line)}<Soundness {line} />{/snippet}

{#snippet statement(label: string, kind: RecordKind, stated: LabStatement | null)}
  <span class="inline">
    <span class="muted">{label}:</span>
    {#if stated}
      <span class="truncate" title={stated.reference}>{stated.reference}</span><RecordLink
        seq={stated.event}
      />
    {:else}
      <Button small writes onclick={() => record(kind)}>{NOUNS[kind]}</Button>
    {/if}
  </span>
{/snippet}

<View title="Equipment" subtitle={table && HINTS[table.id]} error={view.error} flush>
  {#snippet actions()}
    <CopyButton table={() => tableOf(columns, rows)} />
    <Button icon={CopyPlus} writes onclick={() => openDialog(CopyDialog, {})}>From another project</Button>
    {#if table?.kind}
      {@const kind = table.kind}
      <Button variant="primary" icon={Plus} writes onclick={() => record(kind)}>{NOUNS[kind]}</Button>
    {/if}
  {/snippet}
  {#snippet toolbar()}
    <Segmented
      label="Records"
      bind:value={chosen}
      options={tables.filter(({ id }) => !OF_RESULTS.includes(id)).map(tab)}
    />
    <Segmented
      label="Results"
      bind:value={chosen}
      options={tables.filter(({ id }) => OF_RESULTS.includes(id)).map(tab)}
    />
  {/snippet}
  {#if view.value && table}
    <Faults findings={view.value.findings} />
    <div class="rows">
      {#key table.id}
        <DataTable label={table.title} {columns} {rows} key={(row) => row.key} {selected} onselect={select}>
          {#snippet empty()}
            <EmptyState icon={Gauge} title="No {table.title.toLowerCase()} yet">
              {#if table.kind}Add one here, or import a table of them.{:else}They follow from the plan.{/if}
            </EmptyState>
          {/snippet}
        </DataTable>
      {/key}
    </div>
    <footer>
      {@render statement('Records kept elsewhere', 'records_elsewhere', view.value.records_elsewhere)}
      {@render statement('Uncertainty budget', 'uncertainty_budget', view.value.uncertainty_budget)}
    </footer>
  {/if}
</View>

<style>
  .rows {
    flex: 1;
    min-height: 0;
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-5);
    padding: 6px var(--space-4);
    border-top: 1px solid var(--line);
    font-size: var(--text-sm);
  }
  footer > span {
    max-width: 100%;
    white-space: nowrap;
  }
</style>
