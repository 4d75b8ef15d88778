<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call, type Args } from '../../api/call';
  import { pickSavePath } from '../../api/host';
  import { query } from '../../api/query.svelte';
  import type { Exported, PaperSize } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { session } from '../../lib/session.svelte';
  import { PAPER_SIZES } from './paper';

  let { onclose }: { onclose: () => void } = $props();

  const standing = query('review_standing', () => ({}));
  const work = new Action();
  const formats = $state([
    { ending: 'pdf', label: 'PDF: the report to file', chosen: true },
    { ending: 'docx', label: 'DOCX: the same, to finish in Word', chosen: false },
    { ending: 'xlsx', label: 'XLSX: every table, with live formulas', chosen: false },
    { ending: 'html', label: 'HTML: one offline file with the plan, Why and the timeline', chosen: false },
    { ending: 'csv', label: 'CSV: the plan, one row for each test', chosen: false },
  ]);
  const endings = $derived(formats.filter((format) => format.chosen).map((format) => format.ending));
  let paper = $state<PaperSize>('a4');
  let issue = $state(false);
  let asked: Args<'export_report'> | undefined;
  let exported = $state.raw<Exported>();

  async function write(args: Args<'export_report'>) {
    asked = args;
    exported = await call('export_report', args, { label: 'Writing the report' });
  }

  async function chooseAndWrite() {
    const [first, ...also] = endings;
    if (!first) return;
    const title = standing.value?.lab?.report_number ?? `${session.project?.device} SAR report`;
    const name = `${title}${issue ? ` revision ${standing.value?.next_revision}` : ''}.${first}`;
    const filters = [{ name: first.toUpperCase(), extensions: [first] }];
    const path = await pickSavePath({ title: 'Save the report', filters, name });
    if (path !== undefined) await write({ path, also, paper, issue, replace_others: false });
  }

  const replace = () => work.run(async () => asked && write({ ...asked, replace_others: true }));
</script>

{#snippet save()}
  <Button type="submit" variant="primary" disabled={work.busy || endings.length === 0}
    >{work.busy ? 'Writing…' : 'Save…'}</Button
  >
{/snippet}

<Dialog
  title="Export the report"
  subtitle="As of event {(exported ?? standing.value)?.head.seq ?? '…'}"
  width={560}
  {onclose}
  onsubmit={() => work.run(chooseAndWrite)}
  actions={exported ? undefined : save}
>
  {#if exported}
    <Notice tone="good">
      {exported.revision === null ? 'The report is written.' : `Revision ${exported.revision} is issued.`}
    </Notice>
    {#each exported.warnings as warning (warning)}<Notice tone="warn">{warning}</Notice>{/each}
    <dl class="facts">
      <dt>Files</dt>
      <dd>
        {#each exported.files as file (file.path)}<p>{file.path}</p>{/each}
      </dd>
      <dt>Head hash</dt>
      <dd class="mono">{exported.head.hash}</dd>
    </dl>
  {:else}
    {#if standing.value?.notice}<Notice tone="warn">Every page will say: {standing.value.notice}</Notice>{/if}
    {#each formats as format (format.ending)}
      <Checkbox label={format.label} bind:checked={format.chosen} />
    {/each}
    <SelectField label="Paper" bind:value={paper} options={PAPER_SIZES} />
    <Checkbox
      label="Issue it as revision {standing.value?.next_revision ?? ''}, and record each file's hash"
      bind:checked={issue}
      disabled={session.readOnly}
    />
    {#if work.error?.code === 'already_exists'}
      <Notice tone="warn">
        {work.error.message}
        {#snippet actions()}<Button small onclick={replace}>Replace</Button>{/snippet}
      </Notice>
    {:else if work.error}
      <Notice tone="bad">{work.error.message}</Notice>
    {/if}
  {/if}
</Dialog>
