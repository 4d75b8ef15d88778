<!-- @component Bands down and modes across, as in the KDB's Table C.1. It is typed and pasted into like a spreadsheet. -->
<script lang="ts">
  import type { TuneUpTable } from './tune-up.svelte';

  interface Props {
    table: TuneUpTable;
    element: HTMLTableElement | undefined;
    onpaste: (text: string, row: number, column: number) => void;
  }

  const MOVES: Record<string, [number, number]> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    Enter: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };

  let { table, element = $bindable(), onpaste }: Props = $props();

  const { bands, columns } = $derived(table.grid);
  const startsMode = (index: number) => columns[index]?.mode !== columns[index - 1]?.mode;

  function move(event: KeyboardEvent & { currentTarget: HTMLInputElement }, row: number, column: number) {
    const [down, across] = MOVES[event.key] ?? [];
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    const atEdge = across === 0 || (across === -1 ? selectionStart === 0 : selectionEnd === value.length);
    if (down === undefined || across === undefined || !atEdge || event.shiftKey) return;
    event.preventDefault();
    for (let step = 1; step < Math.max(bands.length, columns.length); step++) {
      const next = element?.querySelector<HTMLInputElement>(
        `[data-cell="${row + down * step} ${column + across * step}"]`,
      );
      if (next) return next.focus();
    }
  }

  function paste(event: ClipboardEvent, row: number, column: number) {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    onpaste(text, row, column);
  }
</script>

<table bind:this={element} aria-label="Maximum power in {table.unit}">
  <thead>
    <tr>
      <th>802.11 mode ({table.unit})</th>
      {#each columns as { mode }, index (index)}
        {#if startsMode(index)}
          <th colspan={columns.filter((other) => other.mode === mode).length} class="mode"
            >{mode.replace('802.11', '')}</th
          >
        {/if}
      {/each}
    </tr>
    <tr class="muted small">
      <th>Bandwidth (MHz)</th>
      {#each columns as { bandwidth_mhz }, index (index)}<th class:mode={startsMode(index)}
          >{bandwidth_mhz}</th
        >{/each}
    </tr>
  </thead>
  <tbody>
    {#each bands as band, row (band)}
      <tr>
        <th title={band === '6 GHz' ? 'U-NII-5 to 8 in one row' : undefined}>{band}</th>
        {#each columns as column, index (index)}
          {@const place = table.place(band, column)}
          {@const exists =
            column.bands.includes(band) || table.isEdited(place) || table.recorded(place) !== ''}
          {@const listed = table.exceptionsOf(place).map((row) => table.text(row))}
          <td class:mode={startsMode(index)} class:none={!exists} class:listed={listed.length > 0}>
            {#if exists}
              <input
                bind:value={() => table.text(place), (text) => table.type(place, text)}
                class:edited={table.isEdited(place)}
                placeholder={table.inherited(place) || listed.join(', ')}
                title={table.problem(place) ??
                  (listed.length > 0 ? 'Has rows of its own under the grid' : undefined)}
                aria-label="{band}, {column.mode}, {column.bandwidth_mhz} MHz"
                aria-invalid={table.problem(place) !== undefined}
                data-cell="{row} {index}"
                autocomplete="off"
                onfocus={(event) => event.currentTarget.select()}
                onkeydown={(event) => move(event, row, index)}
                onpaste={(event) => paste(event, row, index)}
              />
            {/if}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    min-width: 900px;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    height: 26px;
    padding: 0;
    border-left: 1px solid var(--line);
    font-weight: 500;
  }
  tbody :is(th, td) {
    border-top: 1px solid var(--line);
  }
  thead th {
    height: 22px;
  }
  tr > th:first-child {
    width: 144px;
    padding-left: var(--space-3);
    border-left: 0;
    text-align: left;
    white-space: nowrap;
  }
  .mode {
    border-left-color: var(--line-strong);
  }
  .listed {
    background: linear-gradient(225deg, var(--accent) 4px, transparent 4px);
  }
  .none {
    background: var(--neutral-soft);
  }
  tbody tr:focus-within > th {
    color: var(--accent);
  }
  table td input[data-cell] {
    display: block;
    width: 100%;
    height: 100%;
    padding: 0 2px;
    border: 0;
    border-radius: 0;
    background: none;
    font-variant-numeric: tabular-nums;
    font-weight: 400;
    outline-offset: -2px;
    text-align: center;
  }
  table td input[data-cell].edited {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 600;
  }
  table td input[data-cell][aria-invalid='true'] {
    background: var(--bad-soft);
    color: var(--bad);
  }
  input::placeholder {
    font-style: italic;
    opacity: 0.65;
  }
</style>
