<!-- @component Labelled fields, as many to a row as fit. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { least = 190, children }: { least?: number; children: Snippet } = $props();
</script>

<div style:grid-template-columns="repeat(auto-fill, minmax({least}px, 1fr))">{@render children()}</div>

<style>
  div {
    display: grid;
    align-items: start;
    gap: var(--space-3);
  }
</style>
