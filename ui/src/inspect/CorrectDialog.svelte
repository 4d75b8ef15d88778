<!-- @component Corrects a record of any kind, with the effect on the plan shown first. -->
<script lang="ts">
  import { Action } from '../api/action.svelte';
  import { call } from '../api/call';
  import { query } from '../api/query.svelte';
  import { settled } from '../api/settled.svelte';
  import type { RecordDetail } from '../api/types';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import EffectBox from '../components/EffectBox.svelte';
  import Notice from '../components/Notice.svelte';
  import TextField from '../components/TextField.svelte';
  import { toast } from '../lib/toasts.svelte';
  import FieldGrid from './FieldGrid.svelte';

  const FIRST_FIELDS = 4;

  let { detail, onclose }: { detail: RecordDetail; onclose: () => void } = $props();
  let typed = $state<Record<string, string>>({});
  let reason = $state('');
  let allFields = $state(false);
  const save = new Action();

  const { record, fields } = $derived(detail);
  const set = $derived(
    Object.fromEntries(
      fields.flatMap(({ name, value }) =>
        (typed[name] ?? value) === value ? [] : [[name, typed[name] ?? '']],
      ),
    ),
  );
  const change = settled(() =>
    Object.keys(set).length > 0 && !save.busy ? { target: record.seq, set } : null,
  );
  const preview = query('preview_correction', () => change.value);
  const stale = $derived(change.stale || preview.loading);
  const error = $derived(preview.error ?? save.error);
  const shown = $derived(allFields ? fields : fields.slice(0, FIRST_FIELDS));
  const besideAField = $derived(
    error === save.error && error?.field === 'reason'
      ? true
      : shown.some(({ name }) => name === error?.field),
  );

  async function submit() {
    if (!(await save.run(() => call('correct_record', { target: record.seq, set, reason })))) return;
    toast(`Corrected record #${record.origin}. Its old value stays in the ledger.`);
    onclose();
  }
</script>

<Dialog
  title="Correct record #{record.origin}"
  subtitle="{record.label}: {record.subject}"
  width={680}
  {onclose}
  onsubmit={submit}
>
  <FieldGrid
    fields={shown}
    bind:typed
    error={error === save.error && error?.field === 'reason' ? undefined : error}
  />
  {#if shown.length < fields.length}
    <p>
      <button type="button" class="link small" onclick={() => (allFields = true)}
        >Show all {fields.length} fields</button
      >
    </p>
  {/if}
  <TextField
    label="Reason for the correction"
    bind:value={reason}
    placeholder="Such as: mistyped from the scanner's page"
    error={save.errorAt('reason')}
  />
  {#if error && !besideAField}<Notice tone="bad">{error.message}</Notice>{/if}
  <EffectBox effect={preview.value} {stale} placeholder="Change a value to see what it would do." />
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={!preview.value || stale || save.busy}
      >Record correction</Button
    >
  {/snippet}
</Dialog>
