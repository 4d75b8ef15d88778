<!-- @component The difference between the plans as of any two events, and the facts between them. -->
<script lang="ts">
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import { tableOfChanges } from '../../components/changes';
  import CopyButton from '../../components/CopyButton.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import PlanDiff from '../../components/PlanDiff.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { grouped } from '../../lib/format';
  import { session } from '../../lib/session.svelte';

  interface Props {
    from: number | null;
    to?: number | null;
    part?: 'decisions' | 'facts';
    onclose: () => void;
  }

  let { from, to = session.project?.head, part = 'decisions', onclose }: Props = $props();

  const isEvent = (seq: number | null | undefined): seq is number =>
    seq != null && Number.isInteger(seq) && seq >= 0;
  const pair = settled(() => (isEvent(from) && isEvent(to) ? { from, to } : null));
  const compared = query('compare', () => pair.value, { label: 'Comparing' });
  let facts = $state<HTMLTableElement>();
  const errorAt = (field: string) => (compared.error?.field === field ? compared.error.message : undefined);
</script>

<Dialog
  title="Compare two events"
  subtitle="The project has events 1 to {session.project?.head}."
  width={900}
  {onclose}
>
  <div class="events">
    <NumberField label="From event" bind:value={from} error={errorAt('from')} />
    <NumberField label="To event" bind:value={to} error={errorAt('to')} />
  </div>
  {#if compared.value}
    {@const { diff, more_events } = compared.value}
    <Segmented
      label="Show"
      bind:value={part}
      options={[
        { value: 'decisions', label: 'Decisions changed', count: diff.changes.length },
        { value: 'facts', label: 'Facts between', count: diff.events.length + more_events },
      ]}
    />
    {#if part === 'decisions'}
      {#if diff.changes.length > 0}<p><CopyButton small table={() => tableOfChanges(diff.changes)} /></p>{/if}
      <PlanDiff effect={diff} most={30} />
    {:else}
      <p><CopyButton small table={() => facts} /></p>
      <table bind:this={facts} class="data">
        <thead><tr><th class="number">Event</th><th>Fact</th><th>By</th></tr></thead>
        <tbody>
          {#each diff.events as { seq, person, sentence } (seq)}
            <tr><td class="number muted">{seq}</td><td>{sentence}</td><td class="muted">{person}</td></tr>
          {/each}
        </tbody>
      </table>
      {#if more_events > 0}<p class="muted">
          Results lists the other {grouped(more_events)}.
        </p>{/if}
    {/if}
  {:else if compared.error && !compared.error.field}
    <Notice tone="bad">{compared.error.message}</Notice>
  {:else if !pair.value}
    <p class="muted">Give two event numbers.</p>
  {/if}
</Dialog>

<style>
  .events {
    display: grid;
    grid-template-columns: 180px 180px;
    gap: var(--space-3);
  }
  td:last-child {
    white-space: nowrap;
  }
</style>
