<!-- @component The open findings about validity, worst first, above the tables. -->
<script lang="ts">
  import type { FindingView } from '../../api/types';
  import Notice from '../../components/Notice.svelte';
  import { count } from '../../lib/format';
  import { go } from '../../lib/navigation.svelte';

  const MOST_SHOWN = 2;

  let { findings }: { findings: FindingView[] } = $props();
  const open = $derived(findings.filter(({ answer }) => answer === null));
</script>

{#if open.length > 0}
  <div class="faults">
    {#each open.slice(0, MOST_SHOWN) as { severity, message, mend }, index (index)}
      <Notice tone={severity === 'error' ? 'bad' : 'warn'}>{message} <span class="muted">{mend}</span></Notice
      >
    {/each}
    {#if open.length > MOST_SHOWN}
      <p>
        <button type="button" class="link small" onclick={() => go('review')}
          >{count(open.length - MOST_SHOWN, 'more finding')} in Review</button
        >
      </p>
    {/if}
  </div>
{/if}

<style>
  .faults {
    display: grid;
    gap: 6px;
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--line);
  }
</style>
