<!-- @component One exposure's SAR tests: bands, configurations and channels down, positions across. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { call } from '../../api/call';
  import { EVERYTHING, Paging } from '../../api/paged.svelte';
  import { query } from '../../api/query.svelte';
  import type { MatrixCell, MatrixLine, TestFilter } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CloseCall from '../../components/CloseCall.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Notice from '../../components/Notice.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { tableOf, type Column } from '../../components/table';
  import { LOOKS } from '../../lib/look';
  import { inspect, navigation } from '../../lib/navigation.svelte';
  import NoTests from './NoTests.svelte';

  let { filter }: { filter: TestFilter } = $props();
  let exposure = $state<string | null>(null);
  let open = $state<Record<string, boolean>>({});
  let unfoldAll = $state<boolean | null>(null);
  let selected = $state<string>();
  const paging = new Paging();

  const view = $derived({ filter, exposure, open, unfold_all: unfoldAll });
  const matrix = query('plan_matrix', () => ({ ...view, range: paging.range }));
  const inspected = $derived(
    navigation.inspected && 'test' in navigation.inspected ? navigation.inspected.test : null,
  );

  const words = (cell: MatrixCell | null | undefined) =>
    cell ? `${LOOKS[cell.status].word} ${cell.text}`.trim() : '';
  const positions = $derived(matrix.value?.positions ?? []);
  const reason: Column<MatrixLine> = {
    title: 'Reason',
    width: 120,
    grow: 1,
    optional: true,
    text: (line) => (line.open ? '' : line.cells[0]?.reason),
    cell: reasonCell,
  };
  const columns = $derived<Column<MatrixLine>[]>([
    {
      title: 'Band, mode and channel',
      width: 240,

      text: (line) => `${line.title} ${line.detail}`.trim(),
      cell: nameCell,
    },
    { title: 'Tune-up', width: 84, number: true, optional: true, text: (line) => line.tune_up },
    {
      title: 'Power',
      width: 112,
      optional: true,
      text: (line) => line.power?.text || words(line.power),
      cell: powerCell,
    },
    ...positions.map((title, index) => ({
      title,
      ...(positions.length > 1 ? { width: 100, grow: 1 } : { width: 172 }),
      text: (line: MatrixLine) => words(line.cells[index]),
      cell: positionCell,
      index,
    })),
    // With one position, a row has one reason.
    ...(positions.length === 1 ? [reason] : []),
  ]);

  function toggle(line: MatrixLine) {
    if (line.level !== 'channel') open[line.key] = !line.open;
  }

  function foldAll(unfold: boolean) {
    open = {};
    unfoldAll = unfold;
  }

  export async function wholeTable() {
    return tableOf(columns, (await call('plan_matrix', { ...view, range: EVERYTHING })).page.rows);
  }
</script>

{#snippet nameCell(line: MatrixLine)}
  {#if line.level === 'channel'}
    <span class="name channel"
      ><span class="channels">{line.title}</span> <span class="muted small">{line.detail}</span></span
    >
  {:else}
    {@const Chevron = line.open ? ChevronDown : ChevronRight}
    <button
      type="button"
      class="name {line.level}"
      aria-expanded={line.open}
      onclick={() => toggle(line)}
      ondblclick={(event) => event.stopPropagation()}
    >
      <Chevron size={14} />{line.title} <span class="muted small truncate">{line.detail}</span>
    </button>
  {/if}
{/snippet}

{#snippet testCell(cell: MatrixCell | null | undefined, line: MatrixLine)}
  {#if cell}
    {@const look = LOOKS[cell.over_limit ? 'exceeds_limit' : cell.status]}
    <button
      type="button"
      class={['cell', cell.status, { summary: line.level !== 'channel' && line.open }]}
      data-tone={look.tone}
      aria-pressed={cell.test === inspected && line.key === selected}
      title="{look.word}. {cell.reason}"
      onclick={() => inspect({ test: cell.test })}
    >
      <look.icon size={14} />
      {#if cell.status === 'excluded'}<span class="word">Excluded</span>{/if}
      <span class="truncate">{cell.text || look.word}</span>
      {#if cell.close_call}<CloseCall />{/if}
    </button>
  {/if}
{/snippet}

{#snippet reasonCell(line: MatrixLine)}<span class="muted">{reason.text(line)}</span>{/snippet}
{#snippet powerCell(line: MatrixLine)}{@render testCell(line.power, line)}{/snippet}
{#snippet positionCell(line: MatrixLine, column: Column<MatrixLine>)}
  {@render testCell(line.cells[column.index ?? 0], line)}
{/snippet}

{#if matrix.error}<Notice tone="bad">{matrix.error.message}</Notice>{/if}
{#if matrix.value}
  {@const { exposures, mass, power_state } = matrix.value}
  <div class="inline bar">
    <div class="tabs">
      <Segmented
        label="Exposure"
        bind:value={() => matrix.value?.exposure ?? null, (name) => (exposure = name)}
        options={exposures.map(({ name, matches }) => ({
          value: name,
          label: name,
          count: matches ?? undefined,
        }))}
      />
    </div>
    <span class="muted small truncate spacer"
      >{power_state ? `Power state ${power_state} · ` : ''}Reported {mass} SAR in W/kg, or the clause that excludes</span
    >
    <Button small variant="quiet" onclick={() => foldAll(true)}>Unfold all</Button>
    <Button small variant="quiet" onclick={() => foldAll(false)}>Fold all</Button>
  </div>
{/if}
<DataTable
  label="Test matrix"
  {filter}
  {columns}
  rows={paging.rows(matrix.value?.page)}
  key={(line) => line.key}
  {selected}
  onrange={paging.show}
  onselect={(line) => (selected = line.key)}
  onopen={toggle}
  isHeading={(line) => line.level === 'band'}
>
  {#snippet empty()}{#if matrix.value}<NoTests {filter} />{/if}{/snippet}
</DataTable>

<style>
  .bar {
    padding: 6px var(--space-3) 6px var(--space-4);
    border-bottom: 1px solid var(--line);
  }
  .tabs {
    overflow-x: auto;
  }
  .name {
    display: flex;
    align-items: center;
    gap: 6px;
    width: 100%;
  }
  .name > :global(svg) {
    color: var(--text-3);
  }
  .name span {
    font-weight: 400;
  }
  .band {
    font-weight: 600;
  }
  .configuration {
    padding-left: 14px;
    font-weight: 500;
  }
  .channel {
    padding-left: 48px;
  }
  .channel .channels {
    min-width: 36px;
    font-weight: inherit;
  }
  .cell {
    display: flex;
    align-items: center;
    gap: 5px;
    width: calc(100% + 12px);
    height: 24px;
    margin: 0 -6px;
    padding: 0 6px;
    border-radius: 4px;
    color: var(--tone);
    container-type: inline-size;
  }
  .cell:hover {
    background: var(--hover);
  }
  .done,
  .extra {
    color: var(--text);
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  .cell > :global(svg),
  .cell[data-tone='bad'] {
    color: var(--tone);
  }
  .required:not(.summary),
  .waived:not(.summary) {
    background: var(--tone-soft);
    font-weight: 500;
  }
  .summary {
    font-weight: 400;
  }
  .cell[aria-pressed='true'] {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
  /* In a narrow column an exclusion is its icon and its clause. */
  @container (max-width: 154px) {
    .word {
      display: none;
    }
  }
</style>
