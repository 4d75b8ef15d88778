<!-- @component A plot that reads out the value under the pointer. The arrow keys step through its marks. -->
<script lang="ts">
  import type { Plot } from '../../api/types';
  import { inspect } from '../../lib/navigation.svelte';
  import { readingAt, type Reading } from './readout';

  let { plot }: { plot: Plot } = $props();
  let pointed = $state.raw<{ plot: Plot; reading: Reading | undefined }>();

  const reading = $derived(pointed?.plot === plot ? pointed.reading : undefined);
  // As an image, the picture can hold nothing that runs.
  const source = $derived(`data:image/svg+xml,${encodeURIComponent(plot.svg)}`);
  const percent = (pixels: number, of: number) => `${(100 * pixels) / of}%`;

  function point(event: MouseEvent & { currentTarget: HTMLElement }) {
    const box = event.currentTarget.getBoundingClientRect();
    const scale = plot.width / box.width;
    pointed = {
      plot,
      reading: readingAt(plot, (event.clientX - box.left) * scale, (event.clientY - box.top) * scale),
    };
  }

  function step(event: KeyboardEvent) {
    const by = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (by === undefined || plot.spots.length === 0) return;
    event.preventDefault();
    const at = plot.spots.findIndex((spot) => spot === reading);
    pointed = { plot, reading: plot.spots.at(at < 0 ? Math.min(by, 0) : (at + by) % plot.spots.length) };
  }

  function open() {
    if (reading?.record != null) inspect({ record: reading.record });
  }
</script>

<figure style:max-width="{plot.width}px">
  <button
    type="button"
    class="picture"
    class:opens={reading?.record != null}
    aria-label="{plot.title}. The arrow keys read out its marks, and Enter opens a mark's record."
    onmousemove={point}
    onmouseleave={() => (pointed = undefined)}
    onkeydown={step}
    onclick={open}
  >
    <img src={source} width={plot.width} height={plot.height} alt={plot.caption} draggable="false" />
    {#if reading?.area}
      <span
        class="ring"
        style:left={percent(reading.area.left, plot.width)}
        style:top={percent(reading.area.top, plot.height)}
        style:width={percent(reading.area.width, plot.width)}
        style:height={percent(reading.area.height, plot.height)}
      ></span>
    {/if}
  </button>
  <figcaption class:muted={!reading} aria-live="polite">
    {reading?.text ?? plot.caption}
    {#if reading?.record != null}<span class="muted">Click to open record {reading.record}.</span>{/if}
  </figcaption>
</figure>

<style>
  figure {
    margin: 0;
  }

  .picture {
    position: relative;
    display: block;
    width: 100%;
    cursor: crosshair;
  }

  .picture.opens {
    cursor: pointer;
  }

  img {
    display: block;
    width: 100%;
    height: auto;
  }

  .ring {
    position: absolute;
    border-radius: var(--radius);
    outline: 2px solid var(--text);
    pointer-events: none;
  }

  /* A tall plot scrolls, and its read-out must stay in sight. */
  figcaption {
    position: sticky;
    bottom: calc(-1 * var(--space-4));
    min-height: 3.6em;
    padding: var(--space-2) var(--space-4);
    background: var(--surface);
    font-variant-numeric: tabular-nums;
  }
</style>
