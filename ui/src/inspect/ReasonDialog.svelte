<!-- @component Withdraws a record, or waives or adds a test: a reason, with the effect on the plan shown first. -->
<script lang="ts">
  import { Action } from '../api/action.svelte';
  import { call } from '../api/call';
  import { query } from '../api/query.svelte';
  import type { Judgement } from '../api/types';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import EffectBox from '../components/EffectBox.svelte';
  import Notice from '../components/Notice.svelte';
  import TextField from '../components/TextField.svelte';
  import { toast } from '../lib/toasts.svelte';

  const WORDS = {
    withdraw: {
      title: 'Withdraw record',
      about: 'The record stays in the ledger, struck through, and no longer counts.',
      done: 'The record is withdrawn.',
    },
    waive: {
      title: 'Waive test',
      about:
        "A waiver is your decision, not a rule's, and is reported as such. No test can be excluded on the strength of it.",
      done: 'The test is waived.',
    },
    add: {
      title: 'Add test',
      about: 'The test becomes required although the rules do not call for it.',
      done: 'The test is now required.',
    },
  };

  let { judgement, subject, onclose }: { judgement: Judgement; subject: string; onclose: () => void } =
    $props();
  let reason = $state('');
  const save = new Action();
  const words = $derived(WORDS[judgement.action]);
  const preview = query('preview_judgement', () => (save.busy ? null : { judgement }));
  const refusal = $derived(save.errorBesides('reason') ?? preview.error?.message);

  async function submit() {
    if (!(await save.run(() => call('record_judgement', { judgement, reason })))) return;
    toast(words.done);
    onclose();
  }
</script>

<Dialog title={words.title} subtitle={subject} width={620} {onclose} onsubmit={submit}>
  <TextField label="Reason" bind:value={reason} hint={words.about} error={save.errorAt('reason')} />
  {#if refusal}<Notice tone="bad">{refusal}</Notice>{/if}
  {#if !preview.error}<EffectBox effect={preview.value} stale={preview.loading} />{/if}
  {#snippet actions()}
    <Button
      type="submit"
      variant={judgement.action === 'add' ? 'primary' : 'danger'}
      writes
      disabled={!preview.value || save.busy}>{words.title}</Button
    >
  {/snippet}
</Dialog>
