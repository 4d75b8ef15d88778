<!-- @component One of several like parts of the device, within a card. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Notice from '../../components/Notice.svelte';
  import RemoveButton from './RemoveButton.svelte';

  interface Props {
    what: string;
    /** Something else refers to it, so it cannot be removed. */
    isNeeded?: boolean;
    error?: string;
    onremove: () => void;
    children: Snippet;
  }

  let { what, isNeeded, error, onremove, children }: Props = $props();
</script>

<div class="part" role="group" aria-label={what}>
  <div class="stack spacer">
    {@render children()}
    {#if error}<Notice tone="bad">{error}</Notice>{/if}
  </div>
  <RemoveButton {what} disabled={isNeeded} onclick={onremove} />
</div>

<style>
  .part {
    display: flex;
    gap: var(--space-3);
  }
  .part:not(:first-child) {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
  .stack {
    min-width: 0;
  }
</style>
