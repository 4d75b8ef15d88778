<!--
  @component A table of any length: only the rows in sight are drawn. It fills its parent's height.
  Arrow keys, Home, End and the page keys move the selection, and Enter opens it.
-->
<script lang="ts" generics="Row">
  import type { Snippet } from 'svelte';
  import { Virtualizer, type VirtualizerHandle } from 'virtua/svelte';
  import type { Column } from './table';

  interface Props {
    label: string;
    columns: Column<Row>[];
    /** `undefined` stands for a row that has not been fetched yet. */
    rows: readonly (Row | undefined)[];
    key: (row: Row) => string | number;
    /** The key of the highlighted row. */
    selected?: string | number | null;
    onselect?: (row: Row) => void;
    /** Enter, or a double click. */
    onopen?: (row: Row) => void;
    /** The first and last row in sight. */
    onrange?: (first: number, last: number) => void;
    /** Rows for which this is true are shaded, and drawn across the table if there is a `heading`. */
    isHeading?: (row: Row) => boolean;
    heading?: Snippet<[Row]>;
    empty?: Snippet;
    /** What chose the rows. When it changes, the table goes back to its top. */
    filter?: unknown;
  }

  const ROW_HEIGHT = 30;
  const PADDING = 16;
  // Every row has one height, so none need stay hidden for a frame while it is measured.
  const SHOWN_UNMEASURED = { style: { visibility: 'visible' } };

  let {
    label,
    columns,
    rows,
    key,
    selected,
    onselect,
    onopen,
    onrange,
    isHeading,
    heading,
    empty,
    filter,
  }: Props = $props();
  let list = $state<VirtualizerHandle>();
  let scroller = $state<HTMLElement>();
  let width = $state(Infinity);
  let height = $state(0);

  const isEmpty = $derived(rows.length === 0 && empty !== undefined);

  const widthOf = (some: Column<Row>[]) => some.reduce((sum, column) => sum + column.width, PADDING);
  const shown = $derived.by(() => {
    const kept = [...columns];
    while (widthOf(kept) > width && kept.some((column) => column.optional)) {
      kept.splice(
        kept.findLastIndex((column) => column.optional),
        1,
      );
    }
    return kept;
  });
  const template = $derived(
    shown.map(({ width, grow }) => (grow ? `minmax(${width}px, ${grow}fr)` : `${width}px`)).join(' '),
  );

  function reportRange() {
    if (!onrange) return;
    const top = scroller?.scrollTop ?? 0;
    onrange(Math.floor(top / ROW_HEIGHT), Math.ceil((top + height) / ROW_HEIGHT));
  }
  $effect(() => {
    void rows.length;
    reportRange();
  });

  const filterText = $derived(JSON.stringify(filter));
  $effect(() => {
    void filterText;
    scroller?.scrollTo({ top: 0 });
  });

  export function scrollTo(index: number) {
    // Asking the page where it is scrolled to would lay it out once more.
    const top = index * ROW_HEIGHT - (list?.getScrollOffset() ?? 0);
    if (top >= 0 && top + 2 * ROW_HEIGHT <= height) return;
    list?.scrollToIndex(index, { align: 'nearest', offset: 0 });
    // The header lies over the top of the scrolled area.
    if (scroller && scroller.scrollTop > index * ROW_HEIGHT) list?.scrollTo(index * ROW_HEIGHT);
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    const at = rows.findIndex((row) => row !== undefined && key(row) === selected);
    const current = rows[at];
    if (event.key === 'Enter' && current !== undefined && onopen) {
      event.preventDefault();
      return onopen(current);
    }
    const page = Math.floor(height / ROW_HEIGHT) - 2;
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = (steps as Record<string, number>)[event.key];
    if (step === undefined || !onselect) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(rows.length - 1, at + step));
    scrollTo(index);
    if (rows[index] !== undefined) onselect(rows[index]);
  }
</script>

<div
  class="table"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-rowcount={rows.length + 1}
  style:--columns={template}
  style:--least="{widthOf(shown)}px"
  bind:this={scroller}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onkeydown}
>
  {#if isEmpty}
    {@render empty?.()}
  {:else}
    <div class="row head" role="row">
      {#each shown as column, index (index)}
        <div role="columnheader" class:number={column.number} title={column.title}>{column.title}</div>
      {/each}
    </div>
  {/if}
  <!-- Also while there are none, so that rows which arrive need not wait for the list to be measured. -->
  <div class:rows={!isEmpty}>
    {#if scroller}
      <Virtualizer
        bind:this={list}
        data={rows}
        getKey={(row, index) => (row === undefined ? `unfetched ${index}` : key(row))}
        scrollRef={scroller}
        itemSize={ROW_HEIGHT}
        startMargin={ROW_HEIGHT}
        bufferSize={120}
        itemProps={() => SHOWN_UNMEASURED}
        onscroll={reportRange}
      >
        {#snippet children(row, index)}
          {#if row === undefined}
            <div class="row"></div>
          {:else}
            <!-- The keyboard is handled by the table as a whole. -->
            <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
            <div
              class={['row', { heading: isHeading?.(row), selectable: onselect }]}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={key(row) === selected}
              data-key={key(row)}
              onclick={() => onselect?.(row)}
              ondblclick={() => onopen?.(row)}
            >
              {#if heading && isHeading?.(row)}
                <div role="gridcell" class="across">{@render heading(row)}</div>
              {:else}
                {#each shown as column, place (place)}
                  {@const text = column.text(row)}
                  <div
                    role="gridcell"
                    class:number={column.number}
                    title={column.grow ? String(text ?? '') : undefined}
                  >
                    {#if column.cell}{@render column.cell(row, column)}{:else}{text}{/if}
                  </div>
                {/each}
              {/if}
            </div>
          {/if}
        {/snippet}
      </Virtualizer>
    {/if}
  </div>
</div>

<style>
  .table {
    display: flex;
    flex: 1;
    flex-direction: column;
    height: 100%;
    min-height: 0;
    overflow: auto;
    outline-width: 1px;
    overflow-anchor: none;
  }
  .rows,
  .head {
    flex: none;
    min-width: var(--least);
  }
  .row {
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    height: var(--row);
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--line);
  }
  .row > div {
    overflow: hidden;
    padding: 0 var(--space-2);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .head {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
    color: var(--text-3);
    font-size: var(--text-sm);
    font-weight: 500;
  }
  .head > div {
    font-variant-numeric: normal;
  }
  .heading {
    background: var(--surface-2);
  }
  .across {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: var(--space-2);
  }
  .selectable:hover {
    background: var(--hover);
  }
  .row[aria-selected='true'] {
    background: var(--accent-soft);
  }
</style>
