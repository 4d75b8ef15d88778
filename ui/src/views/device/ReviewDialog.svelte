<!-- @component What the draft changes and what that does to the plan, before it is recorded. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { query } from '../../api/query.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import EffectBox from '../../components/EffectBox.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { count } from '../../lib/format';
  import { go } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import Differences from './Differences.svelte';
  import type { Draft } from './draft.svelte';

  let { draft, onclose }: { draft: Draft; onclose: () => void } = $props();
  let reason = $state('');
  const save = new Action();

  const asked = untrack(() => ({
    change: $state.snapshot(draft.change),
    based_on: draft.base.seq,
    seen: session.project?.head ?? 0,
  }));
  const preview = query('preview_device_change', () => (save.busy ? null : asked), {
    keep: true,
    label: 'Deriving the plan',
  });
  const refusal = $derived(preview.error?.message ?? save.errorBesides('reason'));

  function submit() {
    return save.run(async () => {
      const changes = count(preview.value?.differences.length ?? 0, 'change');
      await call('record_device_change', { ...asked, reason }, { label: 'Recording' });
      draft.discard(await call('device', {}));
      toast(
        `Recorded ${changes}.`,
        session.project?.required ? { action: { label: 'Go to Next', run: () => go('next') } } : {},
      );
      onclose();
    });
  }
</script>

<Dialog
  title="Record the changes"
  subtitle="Earlier values stay in the ledger. A result that no longer fits is flagged, never dropped."
  width={760}
  {onclose}
  onsubmit={submit}
>
  {#if preview.value}
    {#if preview.value.differences.length > 0}
      <Differences differences={preview.value.differences} />
    {:else}
      <p class="muted">What was typed means the same as what is recorded.</p>
    {/if}
    {#if preview.value.needs_reason}
      <TextField
        label="Reason for the change"
        bind:value={reason}
        placeholder="Such as: the manufacturer's tune-up table, revision C"
        error={save.errorAt('reason')}
        {@attach (input: HTMLInputElement) => input.focus()}
      />
    {/if}
  {/if}
  {#if refusal}<Notice tone="bad">{refusal}</Notice>{/if}
  {#if !preview.error}<EffectBox effect={preview.value?.effect} stale={preview.loading} />{/if}
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={!preview.value || preview.loading || save.busy}
      >Record</Button
    >
  {/snippet}
</Dialog>
