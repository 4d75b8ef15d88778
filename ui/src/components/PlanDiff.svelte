<!-- @component How one plan differs from another: the verdict, the findings, then the decisions. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { Change, Effect, PlanSummary } from '../api/types';
  import { count, sar } from '../lib/format';
  import { TONE_ICONS } from '../lib/look';
  import ChangeList from './ChangeList.svelte';
  import Notice from './Notice.svelte';
  import Status from './Status.svelte';

  interface Props {
    effect: Effect;
    /** How many changes are shown before "Show more". */
    most?: number;
    /** The id of a test whose own change goes without saying. */
    except?: string;
    /** Changes open Why. Only for those that have really happened. */
    links?: boolean;
    /** False where the verdict and the counts are shown already. */
    totals?: boolean;
  }

  const MORE_AT_A_TIME = 50;

  let { effect, most = 8, except, links, totals = true }: Props = $props();
  let extra = $state(0);
  const { before, after, findings_raised, findings_cleared } = $derived(effect);
  const isOwn = ({ tests }: Change) => tests.length === 1 && tests[0]?.id === except;
  const changes = $derived(effect.changes.filter((change) => !isOwn(change)));
  const highest = ({ highest }: PlanSummary) => (highest ? `${sar(highest.reported_sar)} W/kg` : 'none');
  const highestMoves = $derived(!except && highest(before) !== highest(after));
  const totalsMove = $derived(
    before.verdict !== after.verdict || before.counts.required !== after.counts.required || highestMoves,
  );
  const limit = $derived(most + extra);
  const errors = $derived(findings_raised.filter(({ severity }) => severity === 'error'));
  const remarks = $derived([
    ...findings_raised
      .filter((finding) => !errors.includes(finding))
      .map(({ message }) => ({ tone: 'warn' as const, message })),
    ...findings_cleared.map(({ message }) => ({ tone: 'good' as const, message: `Cleared: ${message}` })),
  ]);
  const hidden = $derived(
    [errors, changes, remarks].reduce((sum, { length }) => sum + Math.max(0, length - limit), 0),
  );
</script>

<div class="diff">
  {#if totals && totalsMove}
    <p class="totals">
      {#if before.verdict !== after.verdict}
        <span class="inline"
          >Verdict <Status status={before.verdict} /><ArrowRight size={12} aria-label="becomes" /><Status
            status={after.verdict}
          /></span
        >
      {/if}
      {#if highestMoves}
        <span class="inline"
          >Highest SAR <span>{highest(before)}</span><ArrowRight size={12} aria-label="becomes" /><strong
            >{highest(after)}</strong
          ></span
        >
      {/if}
      {#if before.counts.required !== after.counts.required}
        <span class="inline"
          >Required tests <span>{before.counts.required}</span><ArrowRight
            size={12}
            aria-label="becomes"
          /><strong>{after.counts.required}</strong></span
        >
      {/if}
    </p>
  {/if}
  {#each errors.slice(0, limit) as { message }, index (index)}<Notice tone="bad">{message}</Notice>{/each}
  {#if changes.length > 0}
    <ChangeList changes={changes.slice(0, limit)} {links} />
  {:else}
    <p class="muted">No {except ? 'other ' : ''}decision changes.</p>
  {/if}
  {#each remarks.slice(0, limit) as { tone, message }, index (index)}
    {@const Glyph = TONE_ICONS[tone]}
    <p class="remark small" data-tone={tone}><Glyph size={13} />{message}</p>
  {/each}
  {#if hidden > 0}
    <p>
      <button type="button" class="link small" onclick={() => (extra += MORE_AT_A_TIME)}
        >Show {count(hidden, 'more change')}</button
      >
    </p>
  {/if}
</div>

<style>
  .diff {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
  }
  .totals {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-5);
  }
  .inline {
    gap: 7px;
  }
  .inline > :global(svg) {
    color: var(--text-3);
  }
  .remark {
    display: flex;
    gap: 6px;
    color: var(--text-2);
  }
  .remark > :global(svg) {
    margin-top: 2px;
    color: var(--tone);
  }
</style>
