<!-- @component How one plan differs from another: the verdict, the findings, then the decisions. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { Change, Effect } from '../api/types';
  import { count } from '../lib/format';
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
  }

  const MORE_AT_A_TIME = 50;

  let { effect, most = 8, except, links }: Props = $props();
  let extra = $state(0);
  const { before, after, findings_raised, findings_cleared } = $derived(effect);
  const isOwn = ({ tests }: Change) => tests.length === 1 && tests[0]?.id === except;
  const changes = $derived(effect.changes.filter((change) => !isOwn(change)));
  const limit = $derived(most + extra);
  const findings = $derived([
    ...findings_raised.map((finding) => ({
      ...finding,
      tone: finding.severity === 'error' ? ('bad' as const) : ('warn' as const),
      lead: '',
    })),
    ...findings_cleared.map((finding) => ({ ...finding, tone: 'good' as const, lead: 'Cleared: ' })),
  ]);
  const hidden = $derived(Math.max(0, changes.length - limit) + Math.max(0, findings.length - limit));
</script>

<div class="diff">
  {#if before.verdict !== after.verdict || before.counts.required !== after.counts.required}
    <p class="totals">
      {#if before.verdict !== after.verdict}
        <span class="inline"
          >Verdict <Status status={before.verdict} /><ArrowRight size={12} aria-label="becomes" /><Status
            status={after.verdict}
          /></span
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
  {#each findings.slice(0, limit) as { tone, lead, message }, index (index)}<Notice {tone}
      >{lead}{message}</Notice
    >{/each}
  {#if changes.length > 0}
    <ChangeList changes={changes.slice(0, limit)} {links} />
  {:else}
    <p class="muted">No {except ? 'other ' : ''}decision changes.</p>
  {/if}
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
</style>
