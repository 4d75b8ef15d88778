<!-- @component The plan's headline figures, as recorded and as supposed. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { Snippet } from 'svelte';
  import type { Effect } from '../../api/types';
  import Status from '../../components/Status.svelte';
  import { sar } from '../../lib/format';

  type Summary = Effect['after'];

  let { effect }: { effect: Effect } = $props();
</script>

{#snippet verdict({ verdict: status }: Summary)}<Status {status} />{/snippet}
{#snippet highest({ highest: result }: Summary)}{result ? sar(result.reported_sar) : 'None'}{/snippet}
{#snippet required({ counts }: Summary)}{counts.required}{/snippet}

{#snippet figure(label: string, value: Snippet<[Summary]>)}
  <div>
    <dt class="eyebrow">{label}</dt>
    <dd class="inline">
      <span class="muted">{@render value(effect.before)}</span>
      <ArrowRight size={13} aria-label="becomes" />
      <strong>{@render value(effect.after)}</strong>
    </dd>
  </div>
{/snippet}

<dl aria-label="Recorded and supposed">
  {@render figure('Verdict', verdict)}
  {@render figure('Highest reported SAR (W/kg)', highest)}
  {@render figure('Required tests', required)}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-6);
    padding: var(--space-3);
    border-radius: var(--radius-lg);
    background: var(--neutral-soft);
  }
  dd {
    margin-top: 2px;
    font-variant-numeric: tabular-nums;
  }
</style>
