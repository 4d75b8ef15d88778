<!-- @component The page of a view: its title and actions, an optional toolbar, and the content. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    /** A query's failure. */
    error?: Error;
    /** The content fills the page and scrolls by itself, as a DataTable does. */
    flush?: boolean;
    /** Lets the content ask for its width with `@container view`, which makes each layout dearer. */
    measured?: boolean;
    actions?: Snippet;
    toolbar?: Snippet;
    children: Snippet;
  }

  let { title, subtitle, error, flush, measured, actions, toolbar, children }: Props = $props();
</script>

<section class="view" class:measured aria-label={title}>
  <header>
    <div class="line">
      <h1>{title}</h1>
      <p class="muted truncate spacer" title={subtitle}>{subtitle}</p>
      {@render actions?.()}
    </div>
    {#if toolbar}<div class="line toolbar">{@render toolbar()}</div>{/if}
    {#if error}<Notice tone="bad">{error.message}</Notice>{/if}
  </header>
  <div class="content" class:flush>{@render children()}</div>
</section>

<style>
  .view {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-width: 0;
  }
  .measured {
    container: view / inline-size;
  }
  header {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    padding: 10px var(--space-4);
    border-bottom: 1px solid var(--line);
  }
  .line {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    min-height: var(--control);
  }
  .toolbar {
    flex-wrap: wrap;
  }
  h1 {
    margin-right: var(--space-1);
    white-space: nowrap;
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-4);
    min-height: 0;
    overflow: auto;
    padding: var(--space-4);
  }
  .content:not(.flush) > :global(*) {
    flex-shrink: 0;
  }
  .flush {
    gap: 0;
    overflow: hidden;
    padding: 0;
  }
</style>
