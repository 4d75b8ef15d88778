<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { RadioRow } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import { noPeak, placeOf } from './peak';
  import PeakFields from './PeakFields.svelte';

  let { row, onclose }: { row: RadioRow; onclose: () => void } = $props();
  let reported = $state<number | null>(null);
  let measured = $state<number | null>(null);
  let peak = $state(noPeak());
  const save = new Action();

  async function record() {
    if (reported === null) return;
    const { transmitter, exposure, position } = row;
    const result = {
      transmitter,
      exposure,
      position,
      reported_sar: reported,
      measured_sar: measured,
      peak_mm: placeOf(peak),
    };
    if (await save.run(() => call('record_transmitter_sar', result))) onclose();
  }
</script>

<Dialog
  title="SAR of {row.transmitter}"
  subtitle="{row.exposure}, {row.position}"
  {onclose}
  onsubmit={record}
>
  <NumberField
    label="Highest reported {row.mass} SAR"
    name="reported_sar"
    unit="W/kg"
    required
    bind:value={reported}
    error={save.errorAt('reported_sar')}
  />
  <NumberField
    label="Measured SAR"
    name="measured_sar"
    unit="W/kg, optional"
    hint="Needed only to check and scale a scan of this result."
    bind:value={measured}
    error={save.errorAt('measured_sar')}
  />
  <PeakFields bind:peak />
  {#if save.errorBesides('reported_sar', 'measured_sar')}<Notice tone="bad">{save.error?.message}</Notice
    >{/if}
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={save.busy}>Record</Button
    >{/snippet}
</Dialog>
