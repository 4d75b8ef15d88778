<script lang="ts">
  import CircleCheckBig from '@lucide/svelte/icons/circle-check-big';
  import ListTodo from '@lucide/svelte/icons/list-todo';
  import Printer from '@lucide/svelte/icons/printer';
  import { tick, untrack } from 'svelte';
  import { call, CallError } from '../../api/call';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { NextGroup, NextTest, PowerUnit } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import DataTable from '../../components/DataTable.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { tableOf, type Column } from '../../components/table';
  import View from '../../components/View.svelte';
  import { count } from '../../lib/format';
  import { go, navigation } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import BenchSheet from './BenchSheet.svelte';
  import { drafts } from './drafts.svelte';
  import EntryInput from './EntryInput.svelte';
  import EntryPanel from './EntryPanel.svelte';
  import Outlook from './Outlook.svelte';

  type Line = NextGroup | NextTest;
  const isGroup = (line: Line): line is NextGroup => 'tests' in line;
  const UNITS = (['dBm', 'mW'] satisfies PowerUnit[]).map((unit) => ({ value: unit, label: unit }));

  drafts.belongTo(session.project?.path ?? '');

  let chosenUnit = $state<PowerUnit | null>(null);
  let wantedId = $state<string>();
  let lastRecord = $state<number | null>(null);
  let printedAt = $state<string>();
  let table = $state<{ scrollTo: (index: number) => void }>();
  let saving = $state<Record<string, boolean>>({});
  /** Set by Enter: the group that was worked on, and the tests that were known then. */
  let followUp: { group: string | undefined; known: string[]; recorded: string } | undefined;

  const next = query('next_tests', () => ({ power_unit: chosenUnit }));
  const groups = $derived(next.value?.groups ?? []);
  const tests = $derived(groups.flatMap((group) => group.tests));
  const lines = $derived(groups.flatMap((group): Line[] => [group, ...group.tests]));
  const current = $derived(tests.find(({ test }) => test.id === wantedId) ?? tests[0]);

  const asked = settled(() =>
    current && drafts.value(current).trim() && !saving[current.test.id] ? drafts.entry(current) : null,
  );
  const entry = $derived(asked.value?.test === current?.test.id ? asked.value : null);
  const preview = query('preview_result', () => entry);

  const ofTest = (text: (next: NextTest) => string | number | null) => (line: Line) =>
    isGroup(line) ? '' : text(line);
  const columns: Column<Line>[] = [
    { title: 'Test', width: 102, text: ofTest(({ test }) => test.label) },
    {
      title: 'Transmitter',
      width: 222,
      grow: 1,
      text: ofTest(({ test }) => [test.source, test.configuration].filter(Boolean).join(', ')),
    },
    { title: 'Channel', width: 66, number: true, text: ofTest(({ test }) => test.channel) },
    { title: 'MHz', width: 52, number: true, optional: true, text: ofTest(({ test }) => test.mhz) },
    { title: 'Tune-up', width: 82, number: true, optional: true, text: ofTest((next) => next.tune_up) },
    { title: 'Measured', width: 128, text: ofTest((next) => drafts.value(next)), cell: valueCell },
    { title: 'Duty', width: 86, text: ofTest((next) => drafts.duty(next)), cell: dutyCell },
    { title: 'Band', width: 104, optional: true, text: ofTest(({ test }) => test.band) },
    { title: 'Clause', width: 130, grow: 3, optional: true, text: ofTest(({ test }) => test.clause) },
  ];
  const place: Column<Line> = {
    title: 'Position',
    width: 0,
    text: ofTest(({ test }) => [test.exposure, test.position].filter(Boolean).join(', ')),
  };

  async function focus(target: NextTest | undefined, field = target?.value?.name) {
    if (!target) return;
    wantedId = target.test.id;
    const index = lines.findIndex((line) => !isGroup(line) && line.test.id === wantedId);
    table?.scrollTo(index === 1 ? 0 : index);
    // A row that was out of sight is drawn a frame or two after the scroll.
    for (let frame = 0; frame < 10 && wantedId === target.test.id; frame++) {
      await (frame === 0 ? tick() : new Promise(requestAnimationFrame));
      const row = document.querySelector(`[data-key="${wantedId}"]`);
      const input =
        row?.querySelector<HTMLElement>(`[name="${field}"]`) ??
        row?.querySelector<HTMLElement>('input, button');
      input?.focus({ preventScroll: true });
      if (input && document.activeElement === input) return;
    }
  }

  function step(from: NextTest, by: number): NextTest | undefined {
    return tests[tests.indexOf(from) + by];
  }

  async function record(recorded: NextTest) {
    const { id } = recorded.test;
    if (saving[id] || session.readOnly) return;
    if (!drafts.value(recorded).trim()) return focus(step(recorded, 1));
    if (recorded.duty && !drafts.duty(recorded).trim()) return focus(recorded, recorded.duty.name);

    // The cursor moves on at once, so that no keystroke of the next value is lost.
    saving[id] = true;
    followUp = {
      group: groups.find((group) => group.tests.includes(recorded))?.key,
      known: tests.map(({ test }) => test.id),
      recorded: id,
    };
    void focus(step(recorded, 1));
    try {
      lastRecord = await call('record_result', drafts.entry(recorded), { label: 'Recording', quietly: true });
      // The result is in whatever comes of this; the query shows a failure when it asks again.
      void call('next_tests', { power_unit: chosenUnit }).then(next.show, () => call('status', {}));
    } catch (thrown) {
      const refusal = CallError.from(thrown);
      drafts.refusals[id] = refusal;
      saving[id] = false;
      followUp = undefined;
      if (current && current.test.id !== id && drafts.value(current))
        toast(`Not recorded: ${recorded.test.subject}. ${refusal.message}`, { tone: 'bad' });
      else await focus(recorded, refusal.field ?? undefined);
    }
  }

  /** After a result, a test that it called for at the same position comes first. */
  function followList() {
    const listed = (id: string) => tests.some(({ test }) => test.id === id);
    for (const id of Object.keys(saving).filter((id) => saving[id] && !listed(id))) {
      saving[id] = false;
      drafts.clear(id);
    }
    // The mark is where the benchmark of the launch ends.
    if (wantedId === undefined && current)
      return void focus(current).then(() => performance.mark('first-test-shown'));
    if (!followUp || listed(followUp.recorded)) return;
    const { group, known } = followUp;
    followUp = undefined;
    // Power readings are typed in quick succession, so there the cursor never jumps.
    const isCaused = ({ test }: NextTest) => test.kind !== 'power' && !known.includes(test.id);
    const caused = groups.find(({ key }) => key === group)?.tests.find(isCaused);
    if (caused && current && !drafts.value(current)) void focus(caused);
    else if (document.activeElement === document.body) void focus(current);
  }

  $effect(() => {
    void tests;
    untrack(followList);
  });

  // Choosing Next again puts the cursor back.
  $effect(() => {
    void navigation.params;
    untrack(() => wantedId && focus(current));
  });

  function onkeydown(event: KeyboardEvent, from: NextTest) {
    if (event.key === 'Enter') void record(from);
    else if (event.key === 'ArrowDown') void focus(step(from, 1));
    else if (event.key === 'ArrowUp') void focus(step(from, -1));
    else if (event.key === 'Escape') drafts.clear(from.test.id);
    else return;
    event.preventDefault();
  }

  function onfocus({ test }: NextTest) {
    wantedId = test.id;
    if (navigation.inspected) navigation.trail = [];
  }

  /** Pasted values are only drafts: each is seen beside its test, and recorded with Enter. */
  function fillDown(from: NextTest, values: string[]) {
    const below = tests.slice(tests.indexOf(from));
    const unlike = below.findIndex(({ value }) => value?.name !== from.value?.name);
    const rows = below.slice(0, unlike < 0 ? undefined : unlike).slice(0, values.length);
    if (values.length > rows.length || values.some((text) => text.includes('\t'))) {
      return toast(
        `Paste one column of at most ${count(rows.length, 'value')} here. Import takes whole tables.`,
        { tone: 'bad' },
      );
    }
    rows.forEach(({ test, value }, index) => value && drafts.set(test.id, value.name, values[index] ?? ''));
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
      oncolumn={fillDown}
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
      onselect={(line) => isGroup(line) || line === current || focus(line)}
      isHeading={isGroup}
    >
      {#snippet heading(line)}
        {#if isGroup(line)}<strong>{line.title}</strong><span class="muted truncate">{line.detail}</span>{/if}
      {/snippet}
      {#snippet empty()}
        {#if next.value?.plan_is_empty}
          <EmptyState icon={ListTodo} title="The plan needs a tune-up table">
            The tests follow from the highest power of each mode and channel.
            {#snippet actions()}
              <Button variant="primary" onclick={() => go('device')}>Enter the tune-up</Button>
              <Button onclick={() => go('import')}>Import a table</Button>
            {/snippet}
          </EmptyState>
        {:else if next.value}
          <EmptyState icon={CircleCheckBig} title="Nothing to measure">
            {#if session.project?.waiting}
              No test is required, but {count(session.project.waiting, 'test')} cannot be decided. The plan says
              what each waits for.
            {:else if session.project?.open_errors}
              Every required test is in. Review lists {count(session.project.open_errors, 'error')} to mend or answer.
            {:else}
              Every required test is in.
            {/if}
            {#snippet actions()}
              <Button onclick={() => go('plan')}>See the plan</Button>
              <Button variant="primary" onclick={() => go('review')}>Go to Review</Button>
            {/snippet}
          </EmptyState>
        {/if}
      {/snippet}
    </DataTable>
  </View>
  {#if current && !navigation.inspected}
    <EntryPanel
      next={current}
      preview={entry ? preview.value : undefined}
      error={drafts.refusals[current.test.id] ?? (entry ? preview.error : undefined)}
      stale={asked.stale || preview.loading}
      {lastRecord}
      onrecord={() => current && record(current)}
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
