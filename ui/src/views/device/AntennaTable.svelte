<!-- @component The antennas, with their gain and their distance to each of `faces`. -->
<script lang="ts">
  import type { Face } from '../../api/types';
  import type { AntennaForm } from './form';
  import NumberCell from './NumberCell.svelte';
  import type { Problem } from './problems';
  import RemoveButton from './RemoveButton.svelte';
  import { FACES } from './words';

  interface Props {
    antennas: AntennaForm[];
    faces: readonly Face[];
    problem: Problem;
    withLocation?: boolean;
    element?: HTMLTableElement;
    /** Whether something else refers to it, so that it cannot be removed. */
    isNeeded?: (antenna: AntennaForm) => boolean;
  }

  const AXES = ['x', 'y', 'z'] as const;

  let {
    antennas = $bindable(),
    faces,
    problem,
    withLocation,
    isNeeded,
    element = $bindable(),
  }: Props = $props();
</script>

<table class="data" bind:this={element}>
  <thead>
    <tr>
      <th rowspan="2">Antenna</th>
      <th rowspan="2" class="number">Gain (dBi)</th>
      {#if faces.length > 0}<th colspan={faces.length} class="over">Distance to each face and edge (mm)</th
        >{/if}
      {#if withLocation}<th colspan="3" class="over">Location in the scans (mm)</th>{/if}
      <th rowspan="2" class="rest" aria-label="Remove"></th>
    </tr>
    <tr>
      {#each faces as face (face)}<th class="number">{FACES[face]}</th>{/each}
      {#each withLocation ? AXES : [] as axis (axis)}<th class="number">{axis.toUpperCase()}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each antennas as antenna, index (antenna.id)}
      {@const wrong = (...key: string[]) =>
        !!(problem.at('antenna', index, ...key) ?? problem.at('antennas', index, ...key))}
      <tr>
        <td
          ><input
            bind:value={antenna.name}
            aria-label="Name of antenna {index + 1}"
            aria-invalid={wrong('name')}
            autocomplete="off"
          /></td
        >
        <td class="number"
          ><NumberCell
            label="Gain of {antenna.name}"
            bind:value={antenna.gain}
            invalid={wrong('gain_dbi')}
          /></td
        >
        {#each faces as face (face)}
          <td class="number"
            ><NumberCell
              label="{antenna.name} to {face}"
              bind:value={antenna.distance[face]}
              invalid={wrong('distance_mm', face)}
            /></td
          >
        {/each}
        {#each withLocation ? AXES : [] as axis (axis)}
          <td class="number"
            ><NumberCell
              label="{axis.toUpperCase()} of {antenna.name}"
              bind:value={antenna[axis]}
              invalid={wrong('location_mm')}
            /></td
          >
        {/each}
        <td class="number">
          <RemoveButton
            what="antenna {antenna.name}"
            disabled={antennas.length === 1 || isNeeded?.(antenna)}
            onclick={() => antennas.splice(index, 1)}
          />
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table.data :is(th, td) {
    padding-inline: var(--space-1);
  }
  table.data th {
    height: auto;
    vertical-align: bottom;
  }
  table.data .over {
    padding-bottom: 0;
    border-bottom: 0;
    text-align: center;
    white-space: nowrap;
  }
  .rest {
    width: 100%;
  }
  input {
    width: 140px;
  }
</style>
