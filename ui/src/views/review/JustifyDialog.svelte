<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { CheckItem } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import TextField from '../../components/TextField.svelte';
  import { toast } from '../../lib/toasts.svelte';

  let { item, onclose }: { item: CheckItem; onclose: () => void } = $props();
  const noun = $derived(item.test ? 'waiver' : 'justification');
  let reason = $state('');
  const save = new Action();

  async function submit() {
    if (!(await save.run(() => call('justify', { id: item.id, reason })))) return;
    toast(`The ${noun} is recorded.`);
    onclose();
  }
</script>

<Dialog
  title={item.test ? 'Waive a required test' : 'Justify a finding'}
  width={600}
  {onclose}
  onsubmit={submit}
>
  <p>{item.message}</p>
  <TextField
    label="Reason"
    lines={4}
    bind:value={reason}
    hint={item.test
      ? 'The test is shown as waived, and nothing can be excluded on the strength of it.'
      : 'The finding stays visible with this answer, which lapses if the values in question change.'}
    error={save.error?.message}
  />
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={save.busy}>Record {noun}</Button>
  {/snippet}
</Dialog>
