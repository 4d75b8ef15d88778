<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call, type Args, type Result } from '../../api/call';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { count } from '../../lib/format';
  import { toast } from '../../lib/toasts.svelte';
  import Differences from '../device/Differences.svelte';

  interface Props {
    whatIf: Args<'what_if'>;
    answer: Result<'what_if'>;
    /** The last event when the answer was given. */
    seen: number;
    onapplied: () => void;
    onclose: () => void;
  }

  let { whatIf, answer, seen, onapplied, onclose }: Props = $props();
  let reason = $state('');
  const save = new Action();

  async function submit() {
    if (
      !(await save.run(() =>
        call('apply_what_if', { what_if: whatIf, seen, reason }, { label: 'Recording' }),
      ))
    )
      return;
    toast('Applied. The earlier values stay in the ledger.');
    onapplied();
    onclose();
  }
</script>

<Dialog
  title="Apply to the project"
  subtitle="This records the values as real, under your name."
  width={700}
  {onclose}
  onsubmit={submit}
>
  <Differences differences={answer.records} />
  {#if whatIf.suppositions.some(({ kind }) => kind === 'result')}
    <Notice tone="warn"
      >A supposed result becomes a measurement on record. Apply it only if it was really measured.</Notice
    >
  {/if}
  {#if answer.run_again.length > 0}
    <Notice tone="warn">
      {count(answer.run_again.length, 'measurement')} will {whatIf.keep_results
        ? 'stay, though outdated'
        : 'be withdrawn, to be run again'}.
    </Notice>
  {/if}
  <TextField
    label="Reason"
    bind:value={reason}
    placeholder="Such as: the manufacturer lowered U-NII-3 in revision C"
    error={save.errorAt('reason')}
  />
  {#if save.errorBesides('reason')}<Notice tone="bad">{save.error?.message}</Notice>{/if}
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={save.busy}>Apply</Button
    >{/snippet}
</Dialog>
