<!-- @component Where the deciding value lies against its threshold. -->
<script lang="ts">
  import type { Comparison } from '../api/types';
  import CloseCall from '../components/CloseCall.svelte';

  const THRESHOLD_AT = 70;

  let { comparison, close }: { comparison: Comparison; close: boolean } = $props();
  const { value, threshold, unit } = $derived(comparison);
  const width = $derived(Math.min(100, (THRESHOLD_AT * value) / threshold));
  const figure = $derived(`${Number(threshold.toPrecision(4))}${unit === 'ratio' ? '' : ` ${unit}`}`);
</script>

<figure data-tone={close ? 'warn' : 'accent'} style:--at="{THRESHOLD_AT}%">
  <div class="track"><span style:width="{width}%"></span></div>
  <figcaption class="muted small">Threshold {figure}</figcaption>
</figure>
{#if close}<p class="small inline">
    <CloseCall />Within 5 % of the threshold: a small correction would flip it.
  </p>{/if}

<style>
  figure {
    margin-top: var(--space-1);
  }
  .track {
    position: relative;
    height: 6px;
    border-radius: 3px;
    background: var(--line);
  }
  span {
    display: block;
    height: 100%;
    border-radius: 3px;
    background: var(--tone);
  }
  .track::after {
    position: absolute;
    top: -3px;
    left: var(--at);
    height: 12px;
    border-left: 2px solid var(--text);
    content: '';
  }
  figcaption {
    width: fit-content;
    margin: var(--space-1) 0 0 var(--at);
    transform: translateX(-50%);
    white-space: nowrap;
  }
</style>
