<!-- @component One command: who recorded what, then the decisions that it changed. -->
<script lang="ts">
  import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { attempt } from '../../api/action.svelte';
  import type { TimelineEntry } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import ChangeList from '../../components/ChangeList.svelte';
  import Tag from '../../components/Tag.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { count, dateTime } from '../../lib/format';
  import { viewAsOf } from '../../lib/project';
  import { session } from '../../lib/session.svelte';
  import CompareDialog from './CompareDialog.svelte';
  import Fact from './Fact.svelte';

  let { entry, marked }: { entry: TimelineEntry; marked: boolean } = $props();
  const { first, last, events, changes, more_events, more_changes } = $derived(entry);
  const only = $derived(events.length === 1 && events[0]?.sentence === entry.summary ? events[0] : undefined);
  const inView = $derived(session.asOf !== null && first <= session.asOf && session.asOf <= last);
  const isLatest = $derived(last === session.project?.head);
  const amends = $derived(events.some(({ type }) => type === 'correction' || type === 'withdrawal'));
  const more = $derived(
    [more_events && count(more_events, 'more record'), more_changes && count(more_changes, 'more change')]
      .filter(Boolean)
      .join(' and '),
  );
</script>

<article
  class:marked
  class:later={session.asOf !== null && first > session.asOf}
  data-tone={amends ? 'warn' : 'accent'}
>
  <header>
    <p class="truncate" title={entry.person}>{entry.person}</p>
    <p class="muted small">{dateTime(entry.time)}</p>
    <p class="muted small">{first === last ? `Event ${first}` : `Events ${first}–${last}`}</p>
  </header>
  <div class="body">
    <div class="top">
      <h2>
        {#if only}<Fact event={only} />{:else}{entry.summary}{/if}
      </h2>
      <div class="actions">
        {#if inView}
          <Tag tone="warn">In view</Tag>
        {:else if !isLatest}
          <Button
            small
            variant="quiet"
            icon={Undo2}
            title="Show the project as it was after this, read-only"
            onclick={() => attempt(() => viewAsOf(last))}>Go back</Button
          >
        {/if}
        {#if !isLatest}
          <Button
            small
            variant="quiet"
            icon={GitCompareArrows}
            title="Compare with now, or another event"
            onclick={() => openDialog(CompareDialog, { from: last })}
          />
        {/if}
      </div>
    </div>
    {#if !only}
      <div class="facts small">
        <!-- The summary names the files. -->{#each events.filter(({ type }) => type !== 'file') as event (event.seq)}<p
          >
            <Fact {event} />
          </p>{/each}
      </div>
    {/if}
    {#if changes.length > 0}<ChangeList {changes} links />{/if}
    {#if more}
      <p>
        <button
          type="button"
          class="link small"
          onclick={() =>
            openDialog(CompareDialog, {
              from: first - 1,
              to: last,
              part: more_changes ? 'decisions' : 'facts',
            })}>Show {more}</button
        >
      </p>
    {/if}
  </div>
</article>

<style>
  article {
    display: grid;
    grid-template-columns: 134px minmax(0, 1100px);
    padding: 0 var(--space-4);
  }
  .marked {
    background: var(--accent-soft);
  }
  .later {
    opacity: 0.55;
  }
  header {
    padding: 14px var(--space-4) var(--space-3) 0;
    line-height: 1.4;
    text-align: right;
  }
  .body {
    position: relative;
    display: flex;
    flex-direction: column;
    gap: 6px;
    padding: 14px 0 var(--space-3) 20px;
    border-left: 1px solid var(--line-strong);
    overflow-wrap: anywhere;
  }
  .body::before {
    position: absolute;
    top: 19px;
    left: -5px;
    width: 9px;
    height: 9px;
    border-radius: 50%;
    background: var(--tone);
    box-shadow: 0 0 0 3px var(--surface);
    content: '';
  }
  .top {
    display: flex;
    align-items: flex-start;
    gap: var(--space-3);
  }
  h2 {
    flex: 1;
  }
  .actions {
    display: flex;
    align-items: center;
    gap: 2px;
    margin: -3px 0;
  }
  .facts {
    color: var(--text-2);
  }
</style>
