<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { CaseRow } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { noPeak, placeOf } from './peak';
  import PeakFields from './PeakFields.svelte';

  let { row, member, onclose }: { row: CaseRow; member: string; onclose: () => void } = $props();
  let peak = $state(noPeak());
  const save = new Action();

  async function record() {
    const peak_mm = placeOf(peak);
    if (!peak_mm) return;
    const { exposure, position } = row;
    if (await save.run(() => call('record_peak', { member, exposure, position, peak_mm }))) onclose();
  }
</script>

<Dialog title="Peak of {member}" subtitle="{row.exposure}, {row.position}" {onclose} onsubmit={record}>
  <PeakFields bind:peak required />
  <p class="muted">Give the peak at this position, in the same coordinates as the other members' peaks.</p>
  {#if save.error}<Notice tone="bad">{save.error.message}</Notice>{/if}
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={save.busy}>Record</Button
    >{/snippet}
</Dialog>
