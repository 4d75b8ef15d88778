<!-- @component Records the result of any test of the plan, needed or not. -->
<script lang="ts">
  import { Action } from '../api/action.svelte';
  import { call } from '../api/call';
  import { query } from '../api/query.svelte';
  import { settled } from '../api/settled.svelte';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import EffectBox from '../components/EffectBox.svelte';
  import Notice from '../components/Notice.svelte';
  import { toast } from '../lib/toasts.svelte';
  import FieldGrid from './FieldGrid.svelte';
  import Reported from './Reported.svelte';

  let { id, subject, onclose }: { id: string; subject: string; onclose: () => void } = $props();
  let typed = $state<Record<string, string>>({});
  let body = $state<HTMLElement>();
  const save = new Action();

  const form = query('entry_form', () => ({ test: id }));
  const fields = $derived(
    form.value ? [form.value.value, ...(form.value.duty ? [form.value.duty] : []), ...form.value.more] : [],
  );
  const entry = $derived({
    test: id,
    values: Object.fromEntries(fields.map(({ name, value }) => [name, typed[name] ?? value])),
  });
  const asked = settled(() => (form.value && typed[form.value.value.name] && !save.busy ? entry : null));
  const preview = query('preview_result', () => asked.value);
  const error = $derived(form.error ?? preview.error ?? save.error);
  const hasFields = $derived(fields.length > 0);

  $effect(() => {
    if (hasFields) body?.querySelector('input')?.focus();
  });

  async function submit() {
    if (!(await save.run(() => call('record_result', entry)))) return;
    toast('The result is recorded.');
    onclose();
  }
</script>

<Dialog title="Record a result" subtitle={subject} width={680} {onclose} onsubmit={submit}>
  <div bind:this={body}><FieldGrid {fields} bind:typed {error} /></div>
  {#if error && !fields.some(({ name }) => name === error.field)}<Notice tone="bad">{error.message}</Notice
    >{/if}
  {#if preview.value}<Reported preview={preview.value} />{/if}
  <EffectBox
    effect={preview.value?.effect}
    stale={asked.stale || preview.loading}
    placeholder="Type the value to see what it would do."
  />
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={!hasFields || save.busy}
      >Record result</Button
    >{/snippet}
</Dialog>
