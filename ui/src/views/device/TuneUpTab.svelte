<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { count } from '../../lib/format';
  import { toast } from '../../lib/toasts.svelte';
  import { keyOf } from './draft.svelte';
  import ExceptionDialog from './ExceptionDialog.svelte';
  import RemoveButton from './RemoveButton.svelte';
  import type { TuneUpTable } from './tune-up.svelte';
  import TuneUpGrid from './TuneUpGrid.svelte';

  let { table }: { table: TuneUpTable } = $props();
  let element = $state<HTMLTableElement>();
  const pasting = new Action();

  const title = $derived(table.state === null ? table.antenna : `${table.antenna}, ${table.state}`);
  const about = $derived(
    table.state === null
      ? 'Maximum power, tolerance included. Type, or paste a range from Excel, with or without its headings'
      : 'A cell left empty takes the value shown in italics, which has no power state',
  );

  function paste(text: string, row: number, column: number) {
    return pasting.run(async () => {
      const edits = await call('paste_tune_up', {
        text,
        row,
        column,
        antenna: table.antenna,
        state: table.state,
        unit: table.unit,
      });
      for (const edit of edits) table.take(edit);
      toast(
        `Pasted ${count(edits.filter((edit) => edit.text !== '').length, 'value')}. Nothing is recorded yet.`,
      );
    });
  }
</script>

{#if pasting.error}<Notice tone="bad">Nothing was pasted. {pasting.error.message}</Notice>{/if}

<Card {title} subtitle={about} flush>
  {#snippet actions()}<CopyButton small table={() => element} />{/snippet}
  <TuneUpGrid {table} bind:element onpaste={paste} />
</Card>

<Card
  title="Channels, rates and resource units"
  subtitle="Each overrides the grid's cell, which is marked in its corner"
  flush
>
  {#snippet actions()}<Button small icon={Plus} onclick={() => openDialog(ExceptionDialog, { table })}
      >Add a row…</Button
    >{/snippet}
  {#if table.exceptions.length > 0}
    <table class="data">
      <thead>
        <tr>
          <th>Band</th>
          <th>Mode</th>
          <th>Channels</th>
          <th>Rate</th>
          <th>Resource unit</th>
          <th class="number">Maximum ({table.unit})</th>
          <th aria-label="Remove"></th>
        </tr>
      </thead>
      <tbody>
        {#each table.exceptions as place (keyOf(place))}
          {@const { mode, bandwidth_mhz, rate, resource_unit } = place.configuration}
          {@const what = `${place.band}, ${mode}, ${bandwidth_mhz} MHz, ${[...place.channels, rate, resource_unit].filter(Boolean).join(' ')}`}
          <tr class:muted={table.text(place) === ''}>
            <td>{place.band}</td>
            <td>{mode}, {bandwidth_mhz} MHz</td>
            <td>{place.channels.join(', ') || 'All'}</td>
            <td>{rate ?? 'Lowest'}</td>
            <td>{resource_unit ? `${resource_unit} tones` : 'Whole channel'}</td>
            <td class="number">
              <input
                class="number"
                bind:value={() => table.text(place), (text) => table.type(place, text)}
                placeholder="Removed"
                aria-label={what}
                aria-invalid={table.problem(place) !== undefined}
                autocomplete="off"
              />
            </td>
            <td class="number"
              ><RemoveButton
                {what}
                disabled={table.text(place) === ''}
                onclick={() => table.type(place, '')}
              /></td
            >
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p class="muted none">
      {table.state === null
        ? 'None: each value of the grid holds on every channel, at every rate.'
        : 'None for this power state.'}
    </p>
  {/if}
</Card>

<style>
  input {
    width: 84px;
  }
  .none {
    padding: var(--space-2) var(--space-3);
  }
</style>
