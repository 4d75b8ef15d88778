<!-- @component Why one test has its status: the clause, the arithmetic, the evidence and its history. -->
<script lang="ts">
  import { query } from '../api/query.svelte';
  import type { EventView } from '../api/types';
  import Notice from '../components/Notice.svelte';
  import PanelSection from '../components/PanelSection.svelte';
  import Status from '../components/Status.svelte';
  import { count, dateTime, sar } from '../lib/format';
  import { go, inspect } from '../lib/navigation.svelte';
  import RuleSource from './RuleSource.svelte';
  import TestActions from './TestActions.svelte';
  import Threshold from './Threshold.svelte';

  const LATEST_CHANGES = 4;

  let { id }: { id: string } = $props();
  const answer = query('why', () => ({ test: id }));
</script>

{#snippet records(events: EventView[])}
  <div class="records">
    {#each events as { seq, sentence, type, record_kind, subject, value } (seq)}
      <button
        type="button"
        data-record={seq}
        title={sentence}
        onclick={() => inspect({ record: seq }, { follow: true })}
      >
        <span class="inline"
          ><span class="spacer">{answer.value?.labels[record_kind ?? type]} <strong>{value}</strong></span
          ><span class="link small">#{seq}</span></span
        >
        <span class="muted small">{subject ?? sentence}</span>
      </button>
    {/each}
  </div>
{/snippet}

{#if answer.error}
  <PanelSection><Notice>{answer.error.message}</Notice></PanelSection>
{:else if answer.value}
  {@const { line, why } = answer.value}
  <PanelSection>
    <p class="inline">
      <Status status={line.status} pill />
      <span class="spacer"></span>
      {#if line.reported_sar !== null}<span><strong>{sar(line.reported_sar)}</strong> W/kg reported</span
        >{/if}
    </p>
    <h2>{why.label}</h2>
    <p class="reason">{line.reason}</p>
    {#if why.comparison}<Threshold comparison={why.comparison} close={line.close_call} />{/if}
    {#each why.findings as { severity, message }, index (index)}<Notice
        tone={severity === 'error' ? 'bad' : 'warn'}>{message}</Notice
      >{/each}
    <p class="actions"><TestActions test={line} small /></p>
  </PanelSection>
  {#if why.evidence.length > 0}<PanelSection title="Evidence">{@render records(why.evidence)}</PanelSection
    >{/if}
  {#if why.equipment.length > 0}<PanelSection title="Equipment">{@render records(why.equipment)}</PanelSection
    >{/if}
  <PanelSection title="Rule">
    <RuleSource rule={why.rule} check={why.rule_check} />
    {#each why.also as rule (rule.id)}<RuleSource {rule} />{/each}
  </PanelSection>
  {#if why.notes.length > 0}<PanelSection title="Notes">{@render records(why.notes)}</PanelSection>{/if}
  <PanelSection title="History">
    {#each why.history.slice(-LATEST_CHANGES).reverse() as { first, time, person, cause, ruling } (first)}
      <div>
        <p class="inline">
          {#if ruling}<Status status={ruling.status} /><span class="muted small">{ruling.clause}</span
            >{:else}Left the plan{/if}
        </p>
        <p>{cause}</p>
        <p class="muted small">{person} · {dateTime(time)}</p>
      </div>
    {/each}
    <p>
      <button type="button" class="link" onclick={() => go('timeline', { test: id, label: why.label })}
        >Show {count(why.history.length, 'change')} in the timeline</button
      >
    </p>
  </PanelSection>
{/if}

<style>
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    margin-top: var(--space-1);
  }
  .records {
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .records button {
    display: block;
    width: 100%;
    padding: 6px 10px;
  }
  .records button + button {
    border-top: 1px solid var(--line);
  }
  .records button:hover {
    background: var(--hover);
  }
</style>
