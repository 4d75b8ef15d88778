<!-- @component What a person can do about one test, given its status. -->
<script lang="ts">
  import type { TestLine } from '../api/types';
  import Button from '../components/Button.svelte';
  import { openDialog } from '../lib/dialogs.svelte';
  import EntryDialog from './EntryDialog.svelte';
  import NoteDialog from './NoteDialog.svelte';
  import ReasonDialog from './ReasonDialog.svelte';

  let { test, small }: { test: TestLine; small?: boolean } = $props();
  const subject = $derived(`${test.label}: ${test.subject}`);
  const judge = (action: 'waive' | 'add') =>
    openDialog(ReasonDialog, { judgement: { action, test: test.id }, subject });
</script>

{#if test.status !== 'done' && test.status !== 'extra'}
  <Button {small} writes onclick={() => openDialog(EntryDialog, { id: test.id, subject })}
    >Record a result</Button
  >
{/if}
{#if test.status === 'required'}
  <Button {small} writes onclick={() => judge('waive')}>Waive</Button>
{:else if test.status === 'excluded' || test.status === 'waiting'}
  <Button {small} writes onclick={() => judge('add')}>Require it</Button>
{/if}
<Button {small} writes onclick={() => openDialog(NoteDialog, { test: test.id, subject })}>Note</Button>
