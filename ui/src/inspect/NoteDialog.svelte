<script lang="ts">
  import { Action } from '../api/action.svelte';
  import { call } from '../api/call';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import TextField from '../components/TextField.svelte';
  import { toast } from '../lib/toasts.svelte';

  /** Without a `test` the note is about the project. */
  let { test, subject, onclose }: { test?: string; subject?: string; onclose: () => void } = $props();
  let text = $state('');
  const save = new Action();

  async function submit() {
    if (!(await save.run(() => call('record_note', { text, test })))) return;
    toast('The note is recorded.');
    onclose();
  }
</script>

<Dialog
  title="Add a note"
  subtitle={subject ?? 'About the project as a whole'}
  width={560}
  {onclose}
  onsubmit={submit}
>
  <TextField
    label="Note"
    lines={4}
    bind:value={text}
    hint="It goes on the timeline and changes nothing in the plan."
    error={save.error?.message}
  />
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={save.busy}>Record note</Button
    >{/snippet}
</Dialog>
