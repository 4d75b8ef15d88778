<!-- @component Verifies a project's file, and holds it against a report. It changes nothing. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFile } from '../../api/host';
  import type { Verification } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { count, fileName } from '../../lib/format';
  import { session } from '../../lib/session.svelte';
  import Signature from './Signature.svelte';

  let { path }: { path: string } = $props();

  const work = new Action();
  let head = $state('');
  let report = $state<string>();
  let outcome = $state.raw<{ asked: string; verification: Verification }>();
  const isOpen = $derived(path === session.project?.path);
  // An answer is shown only for as long as it is the answer to what the form asks.
  const asking = $derived(JSON.stringify([path, head, report, isOpen && session.project?.head]));
  const result = $derived(outcome?.asked === asking ? outcome.verification : undefined);

  async function chooseReport() {
    const filters = [{ name: 'Report', extensions: ['pdf', 'docx', 'xlsx', 'html', 'csv'] }];
    report = (await pickFile({ title: 'Choose the issued report', filters })) ?? report;
  }

  async function verify() {
    const asked = asking;
    const endpoint = isOpen ? 'verify_open_project' : 'verify_file';
    outcome = undefined;
    outcome = { asked, verification: await call(endpoint, { path, head, report }, { label: 'Verifying' }) };
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void work.run(verify);
  }
</script>

<TextField
  label="Head hash on the report"
  placeholder="Optional: from the foot of any page"
  spellcheck={false}
  bind:value={head}
  error={work.errorAt('head')}
  {onkeydown}
/>
<div class="inline">
  <Button disabled={work.busy} onclick={() => work.run(verify)}>{work.busy ? 'Verifying…' : 'Verify'}</Button>
  {#if report}
    <span class="muted truncate spacer" title={report}>against {fileName(report)}</span>
    <Button variant="quiet" onclick={() => (report = undefined)}>Remove</Button>
  {:else}
    <Button variant="quiet" onclick={chooseReport}>Against a report's file…</Button>
  {/if}
</div>
{#if work.errorBesides('head')}<Notice tone="bad">{work.error?.message}</Notice>{/if}
{#if result}
  <div class="stack" {@attach (shown) => shown.scrollIntoView({ block: 'nearest' })}>
    {#each result.faults as fault, index (index)}<Notice tone="bad">{fault.message}</Notice>{/each}
    {#if result.ok}
      <Notice tone="good">
        <strong>Verified.</strong>
        The chain of {count(result.head.seq, 'event')}, {count(result.attachments, 'stored file')} and
        {count(result.sign_offs.length, 'signature')} hold, and the decisions of
        {count(result.commands - result.decided_otherwise.length, 'command')} follow from the facts.
        {#if result.report_revision !== null}The file is revision {result.report_revision}, as issued.{/if}
        {#if result.head_found_at === result.head.seq}The given hash is the head.{/if}
      </Notice>
      {#if result.head_found_at !== null && result.head_found_at < result.head.seq}
        <Notice tone="warn">
          The given hash is that of event {result.head_found_at}. The project has
          {count(result.head.seq - result.head_found_at, 'later event')}: see the timeline.
        </Notice>
      {:else if result.head_found_at === null && result.report_revision === null}
        <p class="muted small">Only a report's hash can show that no events were cut off the end.</p>
      {/if}
      {#if result.decided_otherwise.length > 0}
        <Notice tone="warn">
          An earlier rule set decided {count(result.decided_otherwise.length, 'command')} otherwise. Only the chain
          vouches for those.
        </Notice>
      {/if}
    {/if}
    {#if !isOpen}
      {#each result.sign_offs as signed (signed.seq)}<Signature {signed} />{/each}
    {/if}
  </div>
{/if}
