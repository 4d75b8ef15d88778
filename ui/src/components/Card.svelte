<!-- @component A titled part of a view. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** No padding, for a table that reaches the edges. */
    flush?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, subtitle, flush, actions, children }: Props = $props();
</script>

<section aria-label={title}>
  <header class="inline">
    <h2>{title}</h2>
    <p class="muted small truncate spacer" title={subtitle}>{subtitle}</p>
    {@render actions?.()}
  </header>
  <div class="stack" class:flush>{@render children()}</div>
</section>

<style>
  section {
    min-width: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
  }
  header {
    min-height: 38px;
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
    border-bottom: 1px solid var(--line);
    background: var(--surface-2);
  }
  .stack {
    overflow-x: auto;
    padding: var(--space-3);
  }
  .flush {
    gap: 0;
    padding: 0;
  }
  .flush :global(table.data tr > :first-child) {
    padding-left: var(--space-3);
  }
  .flush :global(table.data > tbody:last-child > tr:last-child > *) {
    border-bottom: 0;
  }
</style>
