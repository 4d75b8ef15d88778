<script lang="ts">
  import { query } from '../../api/query.svelte';
  import View from '../../components/View.svelte';
  import Findings from './Findings.svelte';
  import ReportCard from './ReportCard.svelte';
  import SignOffCard from './SignOffCard.svelte';
  import VerifyCard from './VerifyCard.svelte';

  const standing = query('review_standing', () => ({}));
</script>

<View title="Review" subtitle="Answer the findings, sign, and issue the report" error={standing.error}>
  <div class="columns">
    <div class="stack"><Findings /></div>
    <div class="stack">
      {#if standing.value}
        <SignOffCard standing={standing.value} />
        <ReportCard standing={standing.value} />
      {/if}
      <VerifyCard />
    </div>
  </div>
</View>

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr));
    align-items: start;
    gap: var(--space-3);
  }
</style>
