<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { BenchMinutes } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import { session } from '../../lib/session.svelte';

  const KINDS = [
    { kind: 'power', label: 'Power reading' },
    { kind: 'area_scan', label: 'Area scan' },
    { kind: 'sar', label: 'SAR test, or any other scan' },
  ] as const;

  let { onclose }: { onclose: () => void } = $props();
  const minutes = $state({ ...session.settings?.bench_minutes });
  const save = new Action();
  const otherError = $derived(save.errorBesides(...KINDS.map(({ kind }) => `bench_minutes.${kind}`)));

  async function submit() {
    if (await save.run(() => call('change_settings', { bench_minutes: minutes as BenchMinutes }))) onclose();
  }
</script>

<Dialog
  title="Time per test"
  subtitle="With its share of set-up. Used only for the bench hours."
  width={400}
  {onclose}
  onsubmit={submit}
>
  {#each KINDS as { kind, label } (kind)}
    <NumberField
      {label}
      unit="minutes"
      bind:value={minutes[kind]}
      error={save.errorAt(`bench_minutes.${kind}`)}
    />
  {/each}
  {#if otherError}<Notice tone="bad">{otherError}</Notice>{/if}
  {#snippet actions()}<Button type="submit" variant="primary">Save</Button>{/snippet}
</Dialog>
