<script lang="ts">
  import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { VList, type VListHandle } from 'virtua/svelte';
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { Paging } from '../../api/paged.svelte';
  import { query } from '../../api/query.svelte';
  import type { Band } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Filter from '../../components/Filter.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import View from '../../components/View.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { capitalised, count, dateTime } from '../../lib/format';
  import { go, navigation } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import CompareDialog from './CompareDialog.svelte';
  import Entry from './Entry.svelte';
  import GoBackDialog from './GoBackDialog.svelte';

  const PER_ENTRY = 4;
  const NO_CHOICES = {
    text: '',
    person: null as string | null,
    band: null as Band | null,
    kind: null as string | null,
  };

  // Another view can hand over one test (`test`, `label`), or an event to show (`seq`).
  const wanted = $derived(navigation.params as { test?: string; label?: string; seq?: number });
  let choices = $state({ ...NO_CHOICES });
  let list = $state<VListHandle>();
  const paging = new Paging(12);

  const filter = $derived({ ...choices, test: wanted.test, newest_first: true });
  const timeline = query('timeline', () => ({ ...filter, ...paging.range, per_entry: PER_ENTRY }));
  const overview = query('plan_overview', () => ({}));
  const entries = $derived.by(() => {
    const answer = timeline.value;
    return paging.rows(answer && { total: answer.total, offset: answer.offset, rows: answer.entries });
  });
  const kinds = $derived(
    (timeline.value?.kinds ?? []).map((value) => ({
      value,
      label: timeline.value?.labels[value] ?? capitalised(value),
    })),
  );

  function onscroll(offset: number) {
    if (list) paging.show(list.findItemIndex(offset), list.findItemIndex(offset + list.getViewportSize()));
  }

  async function reveal(seq: number) {
    choices = { ...NO_CHOICES };
    const later = await call('timeline', { since: seq + 1, limit: 0 });
    paging.show(later.total, later.total);
    list?.scrollToIndex(later.total, { align: 'start' });
  }

  $effect(() => {
    void filter;
    paging.show(0, 0);
    untrack(() => list?.scrollTo(0));
  });

  $effect(() => {
    const { seq } = wanted;
    if (list && seq !== undefined) untrack(() => void attempt(() => reveal(seq)));
  });

  async function wholeTable() {
    const { entries } = await call('timeline', { ...filter, per_entry: 0 });
    const rows = entries.map((entry) => [
      entry.first,
      dateTime(entry.time),
      entry.person,
      entry.summary,
      entry.more_changes,
    ]);
    return [['Event', 'Time', 'By', 'What was recorded', 'Decisions changed'], ...rows];
  }
</script>

<View
  title="Timeline"
  subtitle={timeline.value && `${count(timeline.value.total, 'entry', 'entries')}, latest first`}
  error={timeline.error}
  flush
>
  {#snippet actions()}
    <CopyButton table={wholeTable} />
    <Button icon={Undo2} onclick={() => openDialog(GoBackDialog, {})}>Go to an event</Button>
    <Button icon={GitCompareArrows} onclick={() => openDialog(CompareDialog, { from: session.asOf ?? 1 })}
      >Compare</Button
    >
  {/snippet}
  {#snippet toolbar()}
    <SearchBox bind:value={choices.text} placeholder="Search the timeline" />
    <Filter all="Everyone" bind:value={choices.person} options={timeline.value?.people ?? []} />
    <Filter all="All bands" bind:value={choices.band} options={overview.value?.bands ?? []} />
    <Filter all="All kinds" bind:value={choices.kind} options={kinds} />
    {#if wanted.test}
      <Button icon={X} title="Show every test's history" onclick={() => go('timeline')}
        >{wanted.label ?? wanted.test}</Button
      >
    {/if}
  {/snippet}
  {#if timeline.value?.total === 0}
    <EmptyState icon={SearchX} title="No entry matches">Change the search or the filters.</EmptyState>
  {:else if timeline.value}
    <div class="entries">
      <VList
        bind:this={list}
        data={entries}
        itemSize={140}
        {onscroll}
        tabindex={0}
        role="feed"
        aria-label="Timeline"
      >
        {#snippet children(entry)}
          {#if entry}
            <Entry
              {entry}
              marked={wanted.seq !== undefined && entry.first <= wanted.seq && wanted.seq <= entry.last}
            />
          {:else}
            <div class="unfetched"></div>
          {/if}
        {/snippet}
      </VList>
    </div>
  {/if}
</View>

<style>
  .entries {
    flex: 1;
    min-height: 0;
  }
  .unfetched {
    height: 140px;
  }
</style>
