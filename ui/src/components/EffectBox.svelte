<!-- @component In a form: what saving it would do to the plan. -->
<script lang="ts">
  import type { Effect } from '../api/types';
  import PlanDiff from './PlanDiff.svelte';

  interface Props {
    effect: Effect | undefined;
    /** A newer preview is on its way. */
    stale?: boolean;
    /** Shown while there is nothing to preview. */
    placeholder?: string;
  }

  let { effect, stale, placeholder }: Props = $props();
</script>

<section class="effect" aria-label="Effect on the plan" aria-busy={stale}>
  <h2 class="eyebrow">Effect on the plan</h2>
  {#if effect}<PlanDiff {effect} />{:else}<p class="muted">
      {stale ? 'Deriving the plan…' : placeholder}
    </p>{/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface-2);
  }
  [aria-busy='true'] > :global(:not(h2)) {
    opacity: 0.55;
  }
</style>
