<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '../../lib/look';

  let {
    icon: Glyph,
    title,
    onclick,
    children,
  }: { icon?: Icon; title: string; onclick: () => void; children: Snippet } = $props();
</script>

<button type="button" {onclick}>
  <strong class="inline"
    >{#if Glyph}<Glyph size={17} strokeWidth={1.7} />{/if}{title}</strong
  >
  <span class="muted small">{@render children()}</span>
</button>

<style>
  button {
    display: flex;
    flex-direction: column;
    align-items: stretch;
    justify-content: flex-start;
    gap: var(--space-1);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--surface-2);
  }
  button:hover {
    border-color: var(--accent);
  }
  strong > :global(svg) {
    color: var(--accent);
  }
</style>
