<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { tick, untrack } from 'svelte';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { NextTest, PowerUnit } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { tableOf, type Column } from '../../components/table';
  import View from '../../components/View.svelte';
  import { count } from '../../lib/format';
  import { navigation } from '../../lib/navigation.svelte';
  import BenchSheet from './BenchSheet.svelte';
  import { Cursor, isGroup, type Line } from './cursor.svelte';
  import { drafts } from './drafts.svelte';
  import EntryInput from './EntryInput.svelte';
  import EntryPanel from './EntryPanel.svelte';
  import NothingToMeasure from './NothingToMeasure.svelte';
  import Outlook from './Outlook.svelte';
  import { fillDown } from './paste';
  import { Recorder } from './recorder.svelte';
  import { transmitterOf } from './transmitter';

  const UNITS = (['dBm', 'mW'] satisfies PowerUnit[]).map((unit) => ({ value: unit, label: unit }));
  const CHARACTER_WIDTH = 6.8;

  let chosenUnit = $state<PowerUnit | null>(null);
  let printedAt = $state<string>();
  let table = $state<{ scrollTo: (index: number) => void }>();

  const listArgs = () => ({ power_unit: chosenUnit });
  const next = query('next_tests', listArgs);
  const cursor = new Cursor(
    () => next.value?.groups ?? [],
    (index) => table?.scrollTo(index),
  );
  const recorder = new Recorder(cursor, next, listArgs);
  const { groups, tests, lines, current } = $derived(cursor);
  const { saving } = recorder;

  const asked = settled(() =>
    current && drafts.value(current).trim() && !saving[current.test.id] ? drafts.entry(current) : null,
  );
  const entry = $derived(asked.value?.test === current?.test.id ? asked.value : null);
  const preview = query('preview_result', () => entry);

  const panel = $derived(
    current && {
      next: current,
      preview: entry ? preview.value : undefined,
      error: drafts.refusals[current.test.id] ?? (entry ? preview.error : undefined),
      stale: asked.stale || preview.loading,
    },
  );
  // Painting the next row's panel would hold up the answer to Enter, so it waits for that or for a keystroke.
  let held: typeof panel;
  const shownPanel = $derived.by(() => {
    const waits = held && saving[held.next.test.id] && current && !drafts.value(current);
    return waits ? held : (held = panel);
  });

  const ofTest = (text: (next: NextTest) => string | number | null) => (line: Line) =>
    isGroup(line) ? '' : text(line);
  // What tells two tests apart is not cut short while an optional column could give way.
  const transmitterWidth = $derived(
    tests.reduce((width, next) => Math.max(width, 16 + CHARACTER_WIDTH * transmitterOf(next).length), 222),
  );
  const columns: Column<Line>[] = $derived([
    { title: 'Test', width: 102, text: ofTest(({ test }) => test.label) },
    { title: 'Transmitter', width: Math.min(transmitterWidth, 350), grow: 1, text: ofTest(transmitterOf) },
    { title: 'Channel', width: 66, number: true, text: ofTest(({ test }) => test.channel) },
    { title: 'MHz', width: 52, number: true, optional: true, text: ofTest(({ test }) => test.mhz) },
    { title: 'Tune-up', width: 82, number: true, optional: true, text: ofTest((next) => next.tune_up) },
    { title: 'Measured', width: 128, text: ofTest((next) => drafts.value(next)), cell: valueCell },
    { title: 'Duty', width: 86, text: ofTest((next) => drafts.duty(next)), cell: dutyCell },
    { title: 'Band', width: 104, optional: true, text: ofTest(({ test }) => test.band) },
    { title: 'Clause', width: 130, grow: 3, optional: true, text: ofTest(({ test }) => test.clause) },
  ]);
  const place: Column<Line> = {
    title: 'Position',
    width: 0,
    text: ofTest(({ test }) => [test.exposure, test.position].filter(Boolean).join(', ')),
  };

  // Where the benchmark of the launch ends.
  const markFirstPaint = () =>
    requestAnimationFrame(() => setTimeout(() => performance.mark('first-test-shown')));

  $effect(() => {
    void tests;
    untrack(() => {
      recorder.followList();
      if (cursor.wantedId === undefined && current) void cursor.moveTo(current).then(markFirstPaint);
    });
  });

  // Choosing Next again puts the cursor back.
  $effect(() => {
    void navigation.params;
    untrack(() => cursor.wantedId && cursor.moveTo(current));
  });

  function onkeydown(event: KeyboardEvent, from: NextTest) {
    if (event.key === 'Enter') void recorder.record(from);
    else if (event.key === 'ArrowDown') void cursor.step(from, 1);
    else if (event.key === 'ArrowUp') void cursor.step(from, -1);
    else if (event.key === 'Escape') drafts.clear(from.test.id);
    else return;
    event.preventDefault();
  }

  function onfocus({ test }: NextTest) {
    cursor.wantedId = test.id;
    if (navigation.inspected) navigation.trail = [];
  }

  async function print() {
    printedAt = new Date().toISOString();
    await tick();
    window.print();
  }
</script>

{#snippet valueCell(line: Line)}
  {#if !isGroup(line)}
    <EntryInput
      next={line}
      field={line.value}
      text={drafts.value(line)}
      oncolumn={(from, values) => fillDown(tests.slice(tests.indexOf(from)), values)}
      saving={saving[line.test.id]}
      {onkeydown}
      {onfocus}
    />
  {/if}
{/snippet}

{#snippet dutyCell(line: Line)}
  {#if !isGroup(line) && line.duty}
    <EntryInput
      next={line}
      field={line.duty}
      text={drafts.duty(line)}
      saving={saving[line.test.id]}
      {onkeydown}
      {onfocus}
    />
  {/if}
{/snippet}

<div class="next">
  <View
    title="Next"
    subtitle={tests.length > 0
      ? `${count(tests.length, 'test')} to run now, in the order that saves set-up`
      : undefined}
    error={next.error}
    flush
  >
    {#snippet actions()}
      {#if next.value && tests.some(({ test }) => test.kind === 'power')}
        <Segmented
          label="Unit of power"
          bind:value={() => next.value?.power_unit ?? null, (unit) => (chosenUnit = unit)}
          options={UNITS}
        />
      {/if}
      {#if tests.length > 0}
        <CopyButton table={() => tableOf(columns.toSpliced(2, 0, place), tests)} />
        <Button icon={Printer} onclick={print}>Bench sheet</Button>
      {/if}
    {/snippet}
    {#if tests.length > 0}<Outlook />{/if}
    <DataTable
      bind:this={table}
      label="Required tests"
      {columns}
      rows={lines}
      key={(line) => (isGroup(line) ? line.key : line.test.id)}
      selected={current?.test.id}
      onselect={(line) => isGroup(line) || line === current || cursor.moveTo(line)}
      isHeading={isGroup}
    >
      {#snippet heading(line)}
        {#if isGroup(line)}<strong>{line.title}</strong><span class="muted truncate">{line.detail}</span>{/if}
      {/snippet}
      {#snippet empty()}
        {#if next.value}<NothingToMeasure planIsEmpty={next.value.plan_is_empty} />{/if}
      {/snippet}
    </DataTable>
  </View>
  {#if shownPanel && !navigation.inspected}
    <EntryPanel
      {...shownPanel}
      lastRecord={recorder.lastRecord}
      onrecord={() => current && recorder.record(current)}
    />
  {/if}
</div>

{#if printedAt}<BenchSheet {groups} {printedAt} />{/if}

<style>
  .next {
    display: grid;
    grid-auto-flow: column;
    grid-template: 100% / minmax(0, 1fr);
    height: 100%;
  }
</style>
