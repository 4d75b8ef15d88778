<!-- @component A part of a side panel. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, children }: { title?: string; children: Snippet } = $props();
</script>

<section aria-label={title}>
  {#if title}<h2 class="eyebrow">{title}</h2>{/if}
  {@render children()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4) 14px;
    border-bottom: 1px solid var(--line);
  }
  section > :global(h2:not(.eyebrow)) {
    line-height: 1.35;
  }
  section:last-child {
    border-bottom: 0;
  }
</style>
