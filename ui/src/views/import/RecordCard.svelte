<!-- @component What the import comes to, and the button that records it. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { ImportPreview } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { count } from '../../lib/format';
  import { go } from '../../lib/navigation.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import { draft } from './draft.svelte';

  let { preview, loading, onstale }: { preview: ImportPreview; loading: boolean; onstale: () => void } =
    $props();
  const save = new Action();
  const { new: added, same, changed } = $derived(preview.counts);
  const blocked = $derived(preview.obstacles.length > 0);

  async function record(event: SubmitEvent) {
    event.preventDefault();
    const { sources, mapping } = draft;
    const args = {
      sources,
      mapping,
      reason: changed ? draft.reason : null,
      fingerprint: preview.fingerprint,
    };
    const done = `${count(added + changed, 'record')} imported.`;
    if (await save.run(() => call('record_import', args, { label: 'Importing' }))) {
      draft.clear();
      toast(done, { action: { label: 'Check the filing', run: () => go('review') } });
    } else if (save.error?.code === 'stale') onstale();
  }
</script>

<Card title={blocked ? 'Not ready to record' : `${added} new, ${changed} changed, ${same} already recorded`}>
  <form class="stack" onsubmit={record}>
    {#if blocked}
      <Notice tone="warn">An import is all or nothing. Settle the questions and errors first.</Notice>
    {:else if added + changed === 0}
      <Notice>There is nothing to record.</Notice>
    {:else if changed}
      <TextField
        label="Why have the values changed?"
        bind:value={draft.reason}
        hint="Changed rows become corrections. The old values stay on the timeline."
        error={save.errorAt('reason')}
      />
    {/if}
    {#if save.errorBesides('reason')}<Notice tone="bad">{save.errorBesides('reason')}</Notice>{/if}
    <div class="inline">
      <Button
        type="submit"
        variant="primary"
        writes
        disabled={blocked || added + changed === 0 || loading || save.busy}
      >
        Record import
      </Button>
      <Button type="button" onclick={() => draft.clear()}>Discard</Button>
    </div>
  </form>
</Card>
