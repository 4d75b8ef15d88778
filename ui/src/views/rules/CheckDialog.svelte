<!-- @component Records that the lab has held a rule against its own copy of the source. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { RuleView } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import RuleSource from '../../inspect/RuleSource.svelte';

  let { rule, onclose }: { rule: RuleView; onclose: () => void } = $props();
  let source = $state('');
  let note = $state('');
  const save = new Action();

  async function submit() {
    if (await save.run(() => call('check_rule', { rule: rule.id, source, note }))) onclose();
  }
</script>

<Dialog
  title="Mark a rule as checked"
  subtitle="You have read it in the lab’s own copy of the source. The plan stays as it is."
  width={540}
  {onclose}
  onsubmit={submit}
>
  <RuleSource {rule} />
  <TextField
    label="Checked against"
    placeholder="Document, revision and clause"
    bind:value={source}
    error={save.errorAt('source')}
  />
  <TextField label="Note" unit="optional" bind:value={note} />
  {#if save.errorBesides('source')}<Notice tone="bad">{save.errorBesides('source')}</Notice>{/if}
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={save.busy}>Record check</Button>
  {/snippet}
</Dialog>
