<!-- @component The report's cover, its export, and the revisions that were issued. -->
<script lang="ts">
  import type { ReviewStanding } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import Tag from '../../components/Tag.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { dateTime } from '../../lib/format';
  import CoverDialog from './CoverDialog.svelte';
  import ExportDialog from './ExportDialog.svelte';

  let { standing }: { standing: ReviewStanding } = $props();
  const lab = $derived(standing.lab);
</script>

<Card title="Report">
  {#snippet actions()}
    <Button small writes onclick={() => openDialog(CoverDialog, { lab })}>Cover…</Button>
    <Button small variant="primary" onclick={() => openDialog(ExportDialog, {})}>Export…</Button>
  {/snippet}
  {#if standing.notice}<Notice tone="warn">Every page will say: {standing.notice}</Notice>{/if}
  <dl class="facts">
    <dt>Lab</dt>
    <dd class:muted={!lab}>{lab?.name ?? 'Not named yet'}</dd>
    {#if lab?.report_number}
      <dt>Number</dt>
      <dd>{lab.report_number}</dd>
    {/if}
    <dt>Head hash</dt>
    <dd class="mono">{standing.head.hash}</dd>
    {#each standing.reports as report (report.seq)}
      <dt>Revision {report.revision}</dt>
      <dd>
        {dateTime(report.time)}, as of event {report.head.seq}
        {#if report.standing === 'superseded'}
          <Tag tone="warn">Changed since, by event {report.superseded_by}</Tag>
        {:else if report.standing === 'invalid'}
          <Tag tone="bad">Does not verify</Tag>
        {/if}
        <p class="muted small">{report.files.map((file) => file.name).join(', ')}</p>
      </dd>
    {/each}
  </dl>
</Card>
