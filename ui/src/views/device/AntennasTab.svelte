<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Face, HostTemplate } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import AntennaTable from './AntennaTable.svelte';
  import { freeName, newAntenna, type AntennaForm, type DeviceForm } from './form';
  import type { Problem } from './problems';
  import { FACES } from './words';

  let {
    form = $bindable(),
    problem,
    templates,
  }: { form: DeviceForm; problem: Problem; templates: HostTemplate[] } = $props();

  let table = $state<HTMLTableElement>();

  const usual = $derived(templates.find(({ host }) => host === form.host)?.faces ?? []);
  const isShown = (face: Face) =>
    usual.includes(face) || form.antennas.some(({ distance }) => distance[face] !== undefined);
  const faces = $derived((Object.keys(FACES) as Face[]).filter(isShown));

  function isNeeded({ id }: AntennaForm) {
    const inCombination = form.combinations.some(({ members }) =>
      members.some(({ source }) => source === id),
    );
    return (
      inCombination ||
      form.radios.some(({ antenna }) => antenna === id) ||
      form.chains.some(({ antennas }) => antennas.includes(id))
    );
  }

  /** It starts as near as the nearest antenna, which can only ask for more tests. */
  function add() {
    const antenna = newAntenna(freeName('Antenna', form.antennas));
    for (const { separation } of form.exposures.flatMap(({ positions }) => positions)) {
      separation[antenna.id] = Math.min(...form.antennas.map(({ id }) => separation[id] ?? 0));
    }
    form.antennas.push(antenna);
  }
</script>

<Card title="Antennas" subtitle="Each stands for an antenna and the Wi-Fi transmitter that feeds it" flush>
  {#snippet actions()}
    <CopyButton small table={() => table} />
    <Button small icon={Plus} onclick={add}>Add an antenna</Button>
  {/snippet}
  <AntennaTable
    bind:element={table}
    bind:antennas={form.antennas}
    {faces}
    {problem}
    {isNeeded}
    withLocation
  />
</Card>
{#if problem.at('antenna')}<Notice tone="bad">{problem.message}</Notice>{/if}
<dl class="facts small">
  <dt>Gain</dt>
  <dd>Needed under the D04 exclusion, which takes the greater of conducted power and ERP.</dd>
  {#if faces.length > 0}
    <dt>Distances</dt>
    <dd>
      What the host template lays the positions out from. The plan itself uses the distances under Positions.
    </dd>
  {/if}
  <dt>Location</dt>
  <dd>
    Where an antenna's SAR is taken to peak when it is estimated and not measured, for the separation ratio.
  </dd>
</dl>
