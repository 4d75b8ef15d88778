<!-- @component One record of any kind: its fields, where it came from, and every version of it. -->
<script lang="ts">
  import Ban from '@lucide/svelte/icons/ban';
  import Pencil from '@lucide/svelte/icons/pencil';
  import { query } from '../api/query.svelte';
  import type { Source } from '../api/types';
  import Button from '../components/Button.svelte';
  import Notice from '../components/Notice.svelte';
  import PanelSection from '../components/PanelSection.svelte';
  import Status from '../components/Status.svelte';
  import Tag from '../components/Tag.svelte';
  import Value from '../components/Value.svelte';
  import { openDialog } from '../lib/dialogs.svelte';
  import { dateTime, sar } from '../lib/format';
  import { go, inspect } from '../lib/navigation.svelte';
  import CorrectDialog from './CorrectDialog.svelte';
  import ReasonDialog from './ReasonDialog.svelte';

  let { seq }: { seq: number } = $props();
  const answer = query('record_detail', () => ({ seq }));

  const place = ({ file, sheet, row }: Source) =>
    [file, sheet, row && `row ${row}`].filter(Boolean).join(', ');
</script>

{#if answer.error}
  <PanelSection>
    <Notice>{answer.error.message}</Notice>
    <p><Button small onclick={() => go('timeline', { seq })}>Show in the timeline</Button></p>
  </PanelSection>
{:else if answer.value}
  {@const detail = answer.value}
  {@const { record, fields, versions } = detail}
  {@const subject = `${record.label}: ${record.subject}`}
  <PanelSection>
    <p class="inline">
      <Tag>{record.label}</Tag>
      {#if record.withdrawn}<Tag tone="bad">Withdrawn</Tag>{:else if record.earlier.length > 0}<Tag
          tone="warn">Corrected</Tag
        >{/if}
    </p>
    <h2>{record.subject}</h2>
    <p class="value"><Value {record} /></p>
    {#if record.test}
      {@const { id, status, reported_sar } = record.test}
      <p class="inline">
        <Status {status} />
        {#if reported_sar !== null}<span class="muted">reported {sar(reported_sar)} W/kg</span>{/if}
        <span class="spacer"></span>
        <button type="button" class="link" onclick={() => inspect({ test: id }, { follow: true })}
          >Why?</button
        >
      </p>
    {/if}
    {#if !record.withdrawn && !record.is_final}
      <p class="inline">
        {#if record.kind === 'device'}
          <Button small icon={Pencil} onclick={() => go('device')}>Open Device</Button>
        {:else}
          {#if fields.length > 0}<Button
              small
              icon={Pencil}
              writes
              onclick={() => openDialog(CorrectDialog, { detail })}>Correct</Button
            >{/if}
          <Button
            small
            icon={Ban}
            writes
            onclick={() =>
              openDialog(ReasonDialog, { judgement: { action: 'withdraw', target: record.seq }, subject })}
            >Withdraw</Button
          >
        {/if}
      </p>
    {/if}
  </PanelSection>
  {#if fields.some(({ value }) => value)}
    <PanelSection title="As recorded">
      <dl class="facts">
        {#each fields.filter(({ value }) => value) as { name, label, value, unit } (name)}
          <dt>{label}</dt>
          <dd>{value} {unit}</dd>
        {/each}
      </dl>
    </PanelSection>
  {/if}
  <PanelSection title="History">
    {#each versions as version (version.seq)}
      <div>
        <p>
          <button
            type="button"
            class="link"
            title="Show in the timeline"
            onclick={() => go('timeline', { seq: version.seq })}>#{version.seq}</button
          >
          {version.what}
          {#if version.stands}<strong>{version.value}</strong>{:else if version.value}<del
              >{version.value}</del
            >{/if}
        </p>
        {#if version.reason}<p>“{version.reason}”</p>{/if}
        <p class="muted small">
          {version.by} · {dateTime(version.at)}{version.source ? ` · from ${place(version.source)}` : ''}
        </p>
      </div>
    {/each}
  </PanelSection>
{/if}

<style>
  .value {
    font-size: var(--text-lg);
  }
</style>
