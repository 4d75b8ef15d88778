<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { CaseRow, SimultaneousMethod } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';

  const METHODS = [
    { value: 'volume-scans', label: 'A volume scan of each member, scaled and added' },
    { value: 'all-on', label: 'One scan with all antennas on' },
  ] as const;

  let { row, onclose }: { row: CaseRow; onclose: () => void } = $props();
  let sar = $state<number | null>(null);
  let method = $state<SimultaneousMethod>('volume-scans');
  const save = new Action();

  async function record() {
    if (sar === null) return;
    const request = { test: row.id, method, reported_sar: sar };
    if (await save.run(() => call('record_simultaneous', request))) onclose();
  }
</script>

<Dialog
  title="Simultaneous measurement"
  subtitle="{row.name}: {row.exposure}, {row.position}"
  {onclose}
  onsubmit={record}
>
  <NumberField
    label="Reported {row.mass} SAR"
    name="reported_sar"
    unit="W/kg"
    required
    bind:value={sar}
    error={save.errorAt('reported_sar')}
  />
  <SelectField
    label="Method"
    name="method"
    bind:value={method}
    options={METHODS}
    hint={method === 'all-on'
      ? 'Only within one band and one probe calibration point. Its scaling needs a KDB inquiry.'
      : undefined}
    error={save.errorAt('method')}
  />
  {#if save.errorBesides('reported_sar', 'method')}<Notice tone="bad">{save.error?.message}</Notice>{/if}
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={save.busy}>Record</Button
    >{/snippet}
</Dialog>
