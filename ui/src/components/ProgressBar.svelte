<script lang="ts">
  import type { Tone } from '../lib/look';

  /** Without `share` (0 to 1) it shows only that work goes on. */
  let { share, label, tone = 'accent' }: { share?: number; label: string; tone?: Tone } = $props();
  const percent = $derived(share === undefined ? undefined : Math.round(Math.min(1, share) * 100));
</script>

<div role="progressbar" aria-label={label} aria-valuenow={percent} data-tone={tone}>
  <span class:endless={percent === undefined} style:width="{percent ?? 30}%"></span>
</div>

<style>
  div {
    height: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--line);
  }
  span {
    display: block;
    height: 100%;
    border-radius: 2px;
    background: var(--tone);
  }
  .endless {
    animation: sweep 1.4s steps(24) infinite;
  }
  @keyframes sweep {
    from {
      transform: translateX(-100%);
    }
    to {
      transform: translateX(340%);
    }
  }
</style>
