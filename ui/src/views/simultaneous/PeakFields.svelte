<!-- @component The coordinates of a peak. -->
<script lang="ts">
  import NumberField from '../../components/NumberField.svelte';
  import type { TypedPeak } from './peak';

  let { peak = $bindable(), required }: { peak: TypedPeak; required?: boolean } = $props();
  const needed = $derived(required || peak.x !== null || peak.y !== null || peak.z !== null);
</script>

<div>
  <NumberField label="Peak X" name="x" unit="mm" required={needed} bind:value={peak.x} />
  <NumberField label="Peak Y" name="y" unit="mm" required={needed} bind:value={peak.y} />
  <NumberField label="Peak Z" name="z" unit="mm, optional" bind:value={peak.z} />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
