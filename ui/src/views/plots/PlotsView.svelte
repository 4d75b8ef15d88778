<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickSavePath } from '../../api/host';
  import { query } from '../../api/query.svelte';
  import type { ColourScale } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Notice from '../../components/Notice.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import View from '../../components/View.svelte';
  import { fileName } from '../../lib/format';
  import { navigation } from '../../lib/navigation.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import AttachDialog from './AttachDialog.svelte';
  import PlotPicture from './PlotPicture.svelte';
  import ScanFacts from './ScanFacts.svelte';
  import { plotTheme } from './theme';

  const SCALES = [
    { value: 'linear', label: 'W/kg' },
    { value: 'decibels', label: 'dB' },
  ] as const;

  let wanted = $derived(navigation.params.plot);
  let scale = $state<ColourScale>('linear');
  let attaching = $state(false);

  const plots = query('plots', () => ({}));
  const entries = $derived(plots.value ?? []);
  const entry = $derived(entries.find(({ id }) => id === wanted) ?? entries[0]);
  const shownId = $derived(entry?.id);
  const plot = query('plot', () => (shownId ? { id: shownId, theme: plotTheme(), scale } : null));

  async function save(format: 'svg' | 'png') {
    if (!entry) return;
    const { id } = entry;
    const filters = [{ name: `${format.toUpperCase()} picture`, extensions: [format] }];
    const path = await pickSavePath({ title: 'Save the plot', filters, name: `${id}.${format}` });
    if (path === undefined) return;
    await call('save_plot', { id, theme: plotTheme(), scale, path }, { label: 'Saving the plot' });
    toast(`Saved ${fileName(path)}.`);
  }
</script>

<View title="Plots" error={plots.error ?? plot.error} flush>
  {#snippet actions()}
    {#if entry?.is_map}<Segmented label="Colour scale" bind:value={scale} options={SCALES} />{/if}
    <Button icon={Download} disabled={!plot.value} onclick={() => attempt(() => save('svg'))}>Save SVG</Button
    >
    <Button icon={Download} disabled={!plot.value} onclick={() => attempt(() => save('png'))}>Save PNG</Button
    >
    <Button icon={Paperclip} writes onclick={() => (attaching = true)}>Attach scans</Button>
  {/snippet}
  <div class="panes">
    <nav aria-label="Plots of this project">
      {#each entries as { id, group, label, detail }, index (id)}
        {#if group !== entries[index - 1]?.group}<h2 class="eyebrow">{group}</h2>{/if}
        <button
          type="button"
          title={detail}
          data-plot={id}
          aria-current={id === shownId}
          onclick={() => (wanted = id)}
        >
          <span>{label}</span>
          <span class="truncate muted small">{detail}</span>
        </button>
      {/each}
    </nav>
    <div class="shown">
      {#each entry?.scan?.notes ?? [] as note, index (index)}
        <div class="note"><Notice tone="warn">{note}</Notice></div>
      {/each}
      {#if plot.value}<PlotPicture plot={plot.value} />{/if}
      {#if entry?.scan}<ScanFacts scan={entry.scan} />{/if}
    </div>
  </div>
</View>

{#if attaching}<AttachDialog onclose={() => (attaching = false)} onattached={(id) => (wanted = id)} />{/if}

<style>
  .panes {
    display: grid;
    grid-template-columns: minmax(150px, min(230px, 24%)) 1fr;
    height: 100%;
  }

  nav {
    overflow-y: auto;
    padding: 0 var(--space-2) var(--space-2);
    border-right: 1px solid var(--line);
  }

  h2 {
    padding: var(--space-3) var(--space-2) var(--space-1);
  }

  nav button {
    display: grid;
    width: 100%;
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
  }

  nav button:hover {
    background: var(--hover);
  }

  nav button[aria-current='true'] {
    background: var(--accent-soft);
  }

  .note {
    padding: var(--space-2) var(--space-4) 0;
  }

  .shown {
    min-width: 0;
    padding-bottom: var(--space-4);
    overflow-y: auto;
  }
</style>
