<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickSavePath } from '../../api/host';
  import type { PaperSize, Validation } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { count, dateTime, fileName } from '../../lib/format';
  import { PAPER_SIZES } from './paper';

  let { onclose }: { onclose: () => void } = $props();

  const work = new Action();
  let paper = $state<PaperSize>('a4');
  let done = $state.raw<{ path: string; validation: Validation }>();
  const checks = $derived(
    done?.validation.cases.flatMap(({ name, checks }) => checks.map((check) => ({ name, ...check }))) ?? [],
  );
  const failed = $derived(checks.filter((check) => !check.passed));

  async function run() {
    const filters = ['pdf', 'docx', 'xlsx', 'html'].map((it) => ({
      name: it.toUpperCase(),
      extensions: [it],
    }));
    const name = `SAR Ledger validation ${dateTime(new Date().toISOString()).slice(0, 10)}.pdf`;
    const path = await pickSavePath({ title: 'Save the validation record', filters, name });
    if (path === undefined) return;
    const validation = await call(
      'validate_software',
      { path, paper },
      { label: 'Running the worked cases' },
    );
    done = { path, validation };
  }
</script>

{#snippet start()}
  <Button type="submit" variant="primary" disabled={work.busy}>{work.busy ? 'Running…' : 'Run…'}</Button>
{/snippet}

<Dialog
  title="Validate the software"
  subtitle="Evidence for ISO/IEC 17025, 7.11.2"
  width={540}
  {onclose}
  onsubmit={() => work.run(run)}
  actions={done ? undefined : start}
>
  {#if done}
    <Notice tone={done.validation.ok ? 'good' : 'bad'}>
      <strong>{done.validation.ok ? 'Passed.' : 'Failed.'}</strong>
      {checks.length - failed.length} of {count(checks.length, 'check')} gave the expected result. The record is
      {fileName(done.path)}.
    </Notice>
    {#each failed as check, index (index)}
      <p>{check.name}: {check.what}. Expected {check.expected}, obtained {check.obtained}.</p>
    {/each}
  {:else}
    <p>
      Runs the built-in worked cases through this installation, and writes a dated record of what was expected
      and what was obtained. No project is touched.
    </p>
    <SelectField label="Paper" bind:value={paper} options={PAPER_SIZES} />
    {#if work.error}<Notice tone="bad">{work.error.message}</Notice>{/if}
  {/if}
</Dialog>
