<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import { tableOfChanges } from '../../components/changes';
  import Checkbox from '../../components/Checkbox.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import Notice from '../../components/Notice.svelte';
  import PlanDiff from '../../components/PlanDiff.svelte';
  import View from '../../components/View.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { session } from '../../lib/session.svelte';
  import Differences from '../device/Differences.svelte';
  import ApplyDialog from './ApplyDialog.svelte';
  import BeforeAndAfter from './BeforeAndAfter.svelte';
  import DistanceFields from './DistanceFields.svelte';
  import RemedyCard from './RemedyCard.svelte';
  import ResultFields from './ResultFields.svelte';
  import RunAgainTable from './RunAgainTable.svelte';
  import { isComplete, trials, type Trial } from './trials.svelte';
  import TuneUpFields from './TuneUpFields.svelte';

  const TITLES = { tune_up: 'Tune-up', distance: 'Distance', result: 'Result' };

  let runAgain = $state<HTMLTableElement>();

  const choices = query('what_if_choices', () => ({}));
  const complete = $derived(trials.list.filter(isComplete));
  const asked = settled(() => ({ suppositions: complete, keep_results: !trials.withdraw }));
  const answer = query('what_if', () => asked.value, { label: 'Deriving the plan' });
  const stale = $derived(asked.stale || answer.loading);

  /** A new supposition of each kind that the project has something for. */
  const blanks = $derived.by((): Trial[] => {
    const { tune_ups: [band] = [], exposures: [exposure] = [], tests = [] } = choices.value ?? {};
    const test = tests.find(({ kind }) => kind === 'sar') ?? tests[0];
    return [
      band && {
        kind: 'tune_up' as const,
        antenna: band.antenna,
        state: band.state,
        band: band.band,
        mode: null,
        power: '',
      },
      exposure && {
        kind: 'distance' as const,
        exposure: exposure.name,
        position: null,
        antenna: null,
        mm: null,
      },
      test && { kind: 'result' as const, test: test.id, value: '', duty_percent: null },
    ].filter((blank) => blank !== undefined);
  });

  const atFault = $derived(complete[Number(/^suppositions\.(\d+)/.exec(answer.error?.field ?? '')?.[1])]);

  function apply() {
    if (!answer.value) return;
    const props = { whatIf: asked.value, answer: answer.value, seen: answer.value.as_of };
    openDialog(ApplyDialog, { ...props, onapplied: () => (trials.list = []) });
  }
</script>

<View
  title="What if"
  subtitle={session.asOf === null
    ? 'Nothing is recorded until you apply it'
    : 'This starts from the project as it is now, not from the event in view'}
  error={choices.error}
  flush
>
  {#snippet actions()}
    <Button disabled={trials.list.length === 0} onclick={() => (trials.list = [])}>Clear</Button>
    <Button variant="primary" writes disabled={stale || !answer.value?.records.length} onclick={apply}
      >Apply…</Button
    >
  {/snippet}
  <div class="panes">
    <div class="suppose stack">
      <h2 class="eyebrow">Suppose another</h2>
      <div class="inline">
        {#each blanks as blank (blank.kind)}
          <Button icon={Plus} onclick={() => trials.list.push({ ...blank })}>{TITLES[blank.kind]}</Button>
        {/each}
      </div>
      {#each choices.value ? trials.list : [] as trial, index (trial)}
        {@const error = trial === atFault ? answer.error?.message : undefined}
        {@const put = (edited: Trial) => (trials.list[index] = edited)}
        <Card title={TITLES[trial.kind]}>
          {#snippet actions()}<Button
              variant="quiet"
              small
              icon={X}
              title="Remove this supposition"
              onclick={() => trials.list.splice(index, 1)}
            />{/snippet}
          <div class="fields">
            {#if trial.kind === 'tune_up'}
              <TuneUpFields bind:trial={() => trial, put} choices={choices.value?.tune_ups ?? []} {error} />
            {:else if trial.kind === 'distance'}
              <DistanceFields
                bind:trial={() => trial, put}
                choices={choices.value?.exposures ?? []}
                {error}
              />
            {:else}
              <ResultFields bind:trial={() => trial, put} choices={choices.value?.tests ?? []} {error} />
            {/if}
          </div>
        </Card>
      {/each}
    </div>

    <div class="answer stack" aria-busy={stale}>
      {#if answer.error}
        <Notice tone="bad"
          >{atFault ? 'One supposition cannot be used. Its field says why.' : answer.error.message}</Notice
        >
      {:else if answer.value}
        {@const { records, run_again, effect, remedies } = answer.value}
        {#if records.length > 0}<BeforeAndAfter {effect} />{/if}
        {#each remedies as remedy (`${remedy.subject} ${remedy.test} ${remedy.reported.unit}`)}<RemedyCard
            {remedy}
            ontry={(supposition) => trials.list.push({ ...supposition })}
          />{/each}
        {#if records.length > 0}
          <Card title="What would change" flush><Differences differences={records} /></Card>
          {#if run_again.length > 0}
            <Card title="To be run again" subtitle="Where the plan still needs them" flush>
              {#snippet actions()}
                <Checkbox label="Withdraw them" bind:checked={trials.withdraw} />
                <CopyButton small table={() => runAgain} />
              {/snippet}
              <div class="long"><RunAgainTable tests={run_again} bind:element={runAgain} /></div>
            </Card>
          {/if}
          <Card title="Effect on the plan">
            {#snippet actions()}{#if effect.changes.length > 0}<CopyButton
                  small
                  table={() => tableOfChanges(effect.changes)}
                />{/if}{/snippet}
            <PlanDiff {effect} most={12} totals={false} /></Card
          >
        {:else if remedies.length === 0}
          <EmptyState
            icon={FlaskConical}
            title={complete.length > 0 ? 'The project already says this' : 'Try a change before you make it'}
          >
            Suppose another tune-up, distance or result, and see which tests it would add, excuse or outdate.
            For a result above the limit, the highest tune-up that would pass appears here.
          </EmptyState>
        {/if}
      {/if}
    </div>
  </div>
</View>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template-columns: clamp(346px, 28%, 420px) minmax(0, 1fr);
    min-height: 0;
  }
  .suppose,
  .answer {
    overflow: auto;
    padding: var(--space-4);
  }
  .suppose {
    border-right: 1px solid var(--line);
  }
  :is(.suppose, .answer) > :global(*) {
    flex-shrink: 0;
  }
  .answer[aria-busy='true'] {
    opacity: 0.6;
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2) var(--space-3);
  }
  .fields > :global(.wide) {
    grid-column: span 2;
    /* A list's longest option would otherwise make the card scroll. */
    overflow: hidden;
  }
  .long {
    max-height: 260px;
    overflow: auto;
  }
</style>
