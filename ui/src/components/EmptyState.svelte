<!-- @component Says why there is nothing here, and what to do next. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from '../lib/look';

  let {
    icon: Glyph,
    title,
    children,
    actions,
  }: { icon?: Icon; title: string; children?: Snippet; actions?: Snippet } = $props();
</script>

<div class="empty">
  {#if Glyph}<span><Glyph size={22} strokeWidth={1.6} /></span>{/if}
  <h2>{title}</h2>
  {#if children}<p class="muted">{@render children()}</p>{/if}
  {#if actions}<div class="inline">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: var(--space-6);
    text-align: center;
  }
  span {
    display: flex;
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--neutral-soft);
    color: var(--text-3);
  }
  h2 {
    font-size: var(--text-lg);
  }
  p {
    max-width: 440px;
  }
  .inline {
    margin-top: var(--space-2);
  }
</style>
