<script lang="ts">
  import type { RunAgain } from '../../api/types';

  let { tests, element = $bindable() }: { tests: RunAgain[]; element?: HTMLTableElement } = $props();
</script>

<table class="data" bind:this={element} aria-label="To be run again">
  <thead><tr><th>Test</th><th>Why</th></tr></thead>
  <tbody>
    {#each tests as { label, subject, why }, index (index)}
      <tr><td>{label}: {subject}</td><td class="muted">{why}</td></tr>
    {/each}
  </tbody>
</table>
