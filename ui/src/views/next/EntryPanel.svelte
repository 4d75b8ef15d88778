<!-- @component Beside the Next table: why the current test is needed, and what the typed value will cause. -->
<script lang="ts">
  import type { CallError } from '../../api/call';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { EntryPreview, NextTest } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import PanelSection from '../../components/PanelSection.svelte';
  import PlanDiff from '../../components/PlanDiff.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import Tag from '../../components/Tag.svelte';
  import TextField from '../../components/TextField.svelte';
  import Reported from '../../inspect/Reported.svelte';
  import { sar } from '../../lib/format';
  import { inspect } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import { drafts } from './drafts.svelte';

  interface Props {
    next: NextTest;
    preview: EntryPreview | undefined;
    error: CallError | undefined;
    stale: boolean;
    /** The event of the result that was recorded last. */
    lastRecord: number | null;
    onrecord: () => void;
  }

  let { next, preview, error, stale, lastRecord, onrecord }: Props = $props();
  let showMore = $state(false);
  const { test } = $derived(next);
  const form = query('entry_form', () => (showMore && next.value ? { test: test.id } : null));
  // Asked a moment later, so that the list of tests is not kept waiting behind it.
  const recorded = settled(() => ({ revision: session.revision, seq: lastRecord }));
  const lastSeq = $derived(recorded.stale ? null : recorded.value.seq);
  const last = query('record_detail', () => (lastSeq === null ? null : { seq: lastSeq }), { keep: true });
  const needsDuty = $derived(next.duty !== null && error?.field === next.duty.name && !drafts.duty(next));

  function submit(event: SubmitEvent) {
    event.preventDefault();
    onrecord();
  }
</script>

<aside aria-label="This test">
  <form onsubmit={submit}>
    <PanelSection>
      <h2>{test.label}: {test.subject}</h2>
      <p>
        <Tag>{test.clause}</Tag>
        {test.reason}
        <button type="button" class="link" onclick={() => inspect({ test: test.id })}>Why?</button>
      </p>
    </PanelSection>
    {#if next.value && !session.readOnly}
      <PanelSection title="If you record it">
        <div class="stack" class:stale={stale && preview} aria-live="polite">
          {#if error}
            <Notice tone={needsDuty ? 'accent' : 'bad'}>{error.message}</Notice>
          {:else if preview}
            <Reported {preview} />
            <PlanDiff effect={preview.effect} most={4} except={test.id} />
          {:else}
            <p class="muted">
              Type the measured value to see what it will cause. <kbd>Enter</kbd> records it and moves on.
            </p>
          {/if}
        </div>
        {#if drafts.value(next)}<p><Button type="submit" variant="primary" small>Record</Button></p>{/if}
      </PanelSection>
      {#if next.has_more}
        <PanelSection>
          <details bind:open={showMore}>
            <summary>More about this measurement</summary>
            <div class="more">
              {#each form.value?.more ?? [] as { name, label, unit, value } (name)}
                <TextField
                  {label}
                  unit={unit ?? undefined}
                  bind:value={
                    () => drafts.of(test.id)[name] ?? value, (text) => drafts.set(test.id, name, text)
                  }
                />
              {/each}
            </div>
          </details>
        </PanelSection>
      {/if}
    {/if}
  </form>
  {#if last.value}
    {@const { record } = last.value}
    <footer role="status">
      <p class="eyebrow">Last recorded <RecordLink seq={record.origin} /></p>
      <p class="truncate" title={record.subject}>{record.subject}</p>
      <p>
        <strong>{record.value}</strong>{#if record.test?.reported_sar != null}, reported {sar(
            record.test.reported_sar,
          )} W/kg{/if}
      </p>
    </footer>
  {/if}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    width: var(--panel);
    border-left: 1px solid var(--line);
    background: var(--surface-2);
    overflow-wrap: anywhere;
    /* It changes with every row, which must not lay out and paint the table again. */
    contain: strict;
  }
  form {
    flex: 1;
    overflow-y: auto;
  }
  .stale {
    opacity: 0.55;
  }
  summary {
    color: var(--text-2);
    font-weight: 500;
  }
  .more {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    gap: var(--space-2) var(--space-3);
    margin-top: var(--space-2);
  }
  footer {
    padding: 10px var(--space-4);
    border-top: 1px solid var(--line);
  }
</style>
