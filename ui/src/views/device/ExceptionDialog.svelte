<!-- @component Adds a tune-up row for some channels, one data rate or one resource unit. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import type { Place } from './draft.svelte';
  import Fields from './Fields.svelte';
  import type { Column, TuneUpTable } from './tune-up.svelte';

  let { table, onclose }: { table: TuneUpTable; onclose: () => void } = $props();
  let band = $state<Place['band']>('2.4 GHz');
  let channels = $state('');
  let text = $state('');
  const save = new Action();

  const columns = $derived(table.grid.columns.filter(({ bands }) => bands.includes(band)));
  let column: Column | undefined = $derived(columns[0]);
  let rate = $state<string | null>(null);
  let resourceUnit = $state<number | null>(null);
  const startOver = () => (rate = resourceUnit = null);

  const listed = <Value,>(values: Value[], label: (value: Value) => string) =>
    values.map((value) => ({ value, label: label(value) }));

  function submit() {
    return save.run(async () => {
      if (!column) return;
      const configuration = { ...table.place(band, column).configuration, rate, resource_unit: resourceUnit };
      table.take(await call('tune_up_exception', { configuration, band, channels, text, unit: table.unit }));
      onclose();
    });
  }
</script>

<Dialog
  title="Add a tune-up row"
  subtitle={[table.antenna, table.state].filter(Boolean).join(', ')}
  width={540}
  {onclose}
  onsubmit={submit}
>
  <Fields>
    <SelectField
      label="Band"
      bind:value={band}
      options={listed(table.grid.bands, String)}
      onchange={startOver}
    />
    <SelectField
      label="Mode"
      bind:value={column}
      options={listed(columns, (it) => `${it.mode}, ${it.bandwidth_mhz} MHz`)}
      onchange={startOver}
    />
    <TextField
      label="Channels"
      bind:value={channels}
      placeholder="All"
      hint="Such as 1 11, or 100-112"
      error={save.errorAt('channels')}
    />
    <SelectField
      label="Rate"
      bind:value={rate}
      options={listed([null, ...(column?.rates ?? [])], (it) => it ?? 'Lowest')}
    />
    {#if column?.resource_units.length}
      <SelectField
        label="Resource unit"
        bind:value={resourceUnit}
        options={listed([null, ...column.resource_units], (it) => (it ? `${it} tones` : 'Whole channel'))}
      />
    {/if}
    <TextField label="Maximum power" unit={table.unit} bind:value={text} error={save.errorAt('max_power')} />
  </Fields>
  {#if save.errorBesides('channels', 'max_power')}<Notice tone="bad">{save.error?.message}</Notice>{/if}
  {#snippet actions()}<Button type="submit" variant="primary">Add</Button>{/snippet}
</Dialog>
