<!-- @component A message in the flow of a view or a form. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { TONE_ICONS, type Tone } from '../lib/look';

  let {
    tone = 'neutral',
    children,
    actions,
  }: { tone?: Tone; children: Snippet; actions?: Snippet } = $props();
  const Glyph = $derived(TONE_ICONS[tone]);
</script>

<div class="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'note'}>
  <Glyph size={15} />
  <div class="text">{@render children()}</div>
  {@render actions?.()}
</div>

<style>
  .notice {
    display: flex;
    align-items: flex-start;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--tone-soft);
  }
  .notice > :global(svg) {
    margin-top: 2px;
    color: var(--tone);
  }
  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  [role='alert'] .text {
    white-space: pre-line;
  }
</style>
