<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from '../lib/look';
  import { session } from '../lib/session.svelte';

  interface Props extends HTMLButtonAttributes {
    variant?: 'default' | 'primary' | 'quiet' | 'danger';
    icon?: Icon;
    small?: boolean;
    /** It records something, so it is off while the project is read-only. */
    writes?: boolean;
    /** A button without children needs a `title`. */
    children?: Snippet;
  }

  let {
    variant = 'default',
    icon: Glyph,
    small,
    writes,
    disabled,
    title,
    children,
    ...rest
  }: Props = $props();
  const locked = $derived(writes && session.readOnly);
</script>

<button
  type="button"
  class={[variant, { small, square: !children }]}
  disabled={disabled || locked}
  title={locked ? 'The project is shown read-only' : title}
  aria-label={children ? undefined : title}
  {...rest}
>
  {#if Glyph}<Glyph size={small ? 13 : 15} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: var(--control);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 10px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    font-weight: 500;
    white-space: nowrap;
  }
  button:enabled:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  button:disabled {
    opacity: 0.45;
  }
  .small {
    --height: 24px;
    padding: 0 var(--space-2);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .primary {
    border-color: var(--accent-fill);
    background: var(--accent-fill);
    color: var(--on-accent);
    outline-offset: 1px;
  }
  .quiet {
    border-color: transparent;
    background: none;
    color: var(--text-2);
  }
  .danger {
    border-color: var(--bad);
    color: var(--bad);
  }
</style>
