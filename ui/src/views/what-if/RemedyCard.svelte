<!-- @component For a result above the limit: the highest tune-up that would pass, or why none is proposed. -->
<script lang="ts">
  import type { Remedy, Supposition } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Status from '../../components/Status.svelte';
  import { count } from '../../lib/format';
  import RunAgainTable from './RunAgainTable.svelte';

  let { remedy, ontry }: { remedy: Remedy; ontry: (supposition: Supposition) => void } = $props();
  const { lowered, reported } = $derived(remedy);
  const unit = $derived(reported.unit === 'ratio' ? '' : ` ${reported.unit}`);
  const quantity = $derived(reported.unit === 'ratio' ? 'Total exposure ratio ' : '');
</script>

<Card title="Above the limit: {remedy.subject}">
  {#snippet actions()}
    {#if lowered && lowered.by_db > 0}<Button
        small
        variant="primary"
        onclick={() => ontry(lowered.supposition)}>Try this tune-up</Button
      >{/if}
  {/snippet}
  <p>
    <Status status="exceeds_limit" label="{quantity}{reported.value.toFixed(3)}{unit}" /> on {remedy.test}.
    The limit is
    {reported.threshold.toFixed(1)}{unit}.
  </p>
  <p>{remedy.sentence}</p>
  {#if lowered?.run_again.length}
    <details>
      <summary class="link"
        >{count(lowered.run_again.length, 'measurement')} would have to be run again, where still needed</summary
      >
      <RunAgainTable tests={lowered.run_again} />
    </details>
  {/if}
  {#if lowered?.then_required.length}
    <details>
      <summary class="link"
        >The plan would then ask first for {count(lowered.then_required.length, 'test')}</summary
      >
      <ul>
        {#each lowered.then_required as { label, subject }, index (index)}<li>{label}: {subject}</li>{/each}
      </ul>
    </details>
  {/if}
</Card>
