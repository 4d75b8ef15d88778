<!-- @component A small label: a clause, a count or a flag. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Tone } from '../lib/look';

  let { tone = 'neutral', title, children }: { tone?: Tone; title?: string; children: Snippet } = $props();
</script>

<span data-tone={tone} {title}>{@render children()}</span>

<style>
  span {
    display: inline-block;
    flex: none;
    padding: 0 6px;
    border-radius: 4px;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: var(--text-xs);
    font-weight: 500;
    line-height: 18px;
    white-space: nowrap;
  }
  [data-tone='neutral'] {
    color: var(--text-2);
  }
</style>
