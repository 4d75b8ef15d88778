<!-- @component For a band that is above the limit: the highest tune-up that would pass. -->
<script lang="ts">
  import type { Remedy, Supposition } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Status from '../../components/Status.svelte';
  import { count, sar } from '../../lib/format';
  import RunAgainTable from './RunAgainTable.svelte';

  let { remedy, ontry }: { remedy: Remedy; ontry: (supposition: Supposition) => void } = $props();
  const { lowered } = $derived(remedy);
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
    <Status status="exceeds_limit" label="{sar(remedy.reported_sar)} W/kg" /> on {remedy.test}. The limit is {remedy.limit.toFixed(
      1,
    )} W/kg.
  </p>
  <p>{remedy.sentence}</p>
  {#if lowered?.run_again.length}
    <details>
      <summary class="link"
        >{count(lowered.run_again.length, 'measurement')} would have to be run again</summary
      >
      <RunAgainTable tests={lowered.run_again} />
    </details>
  {/if}
</Card>
