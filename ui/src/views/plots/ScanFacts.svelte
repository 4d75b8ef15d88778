<!-- @component What was computed from a scan, beside the scanner's own figures. -->
<script lang="ts">
  import type { ScanFacts } from '../../api/types';
  import RecordLink from '../../components/RecordLink.svelte';

  let { scan }: { scan: ScanFacts } = $props();
</script>

<div class="stack">
  <dl class="facts">
    <dt>File</dt>
    <dd>{scan.file} <RecordLink seq={scan.record} /></dd>
    <dt>Result</dt>
    <dd>{scan.subject} <RecordLink seq={scan.result} /></dd>
    {#each scan.figures as [label, value], index (index)}
      <dt>{label}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
</div>

<style>
  div {
    max-width: 860px;
    padding: 0 var(--space-4) var(--space-4);
  }
</style>
