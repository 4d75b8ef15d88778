<script lang="ts">
  import LayoutTemplate from '@lucide/svelte/icons/layout-template';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Device, HostTemplate } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import ExposureCard from './ExposureCard.svelte';
  import { exposureForms, freeName, newId, type DeviceForm } from './form';
  import type { Problem } from './problems';
  import TemplateDialog from './TemplateDialog.svelte';

  let {
    form = $bindable(),
    problem,
    templates,
  }: { form: DeviceForm; problem: Problem; templates: HostTemplate[] } = $props();

  function add() {
    form.exposures.push({
      id: newId(),
      name: freeName('Exposure', form.exposures),
      kind: 'body',
      position_order: 'none',
      orderReason: '',
      powerState: '',
      basis: '',
      follows: null,
      positions: [
        { id: newId(), name: 'Back', separation: Object.fromEntries(form.antennas.map(({ id }) => [id, 0])) },
      ],
      leftOut: [],
    });
  }

  /** An exposure of the same name keeps its power state and its place in the combinations. */
  function layOut(
    device: Device,
    { length, width, display, antennas }: Pick<DeviceForm, 'length' | 'width' | 'display' | 'antennas'>,
  ) {
    const exposures = exposureForms(device.exposure, antennas);
    const successor = (id: number) =>
      exposures.find(({ name }) => name === form.exposures.find((old) => old.id === id)?.name);
    for (const old of form.exposures) {
      const exposure = successor(old.id);
      if (exposure) exposure.powerState = old.powerState;
    }
    for (const exposure of exposures.filter(({ kind, follows }) => kind === 'body' && follows !== null)) {
      exposure.powerState = exposures.find(({ id }) => id === exposure.follows)?.powerState ?? '';
    }
    for (const combination of form.combinations)
      combination.exposures = combination.exposures.flatMap((id) => successor(id)?.id ?? []);
    Object.assign(form, { host: device.host, length, width, display, antennas, exposures });
    return true;
  }
</script>

<div class="inline">
  <p class="muted spacer">
    Each distance is the one that the low-power exclusion uses for that antenna in that position.
  </p>
  <Button
    icon={LayoutTemplate}
    onclick={() =>
      openDialog(TemplateDialog, { templates, host: form.host ?? 'handset', from: form, use: layOut })}
    >Lay out from a template…</Button
  >
  <Button icon={Plus} onclick={add}>Add an exposure</Button>
</div>
{#each form.exposures as exposure, index (exposure.id)}
  <ExposureCard
    bind:exposure={() => exposure, (edited) => (form.exposures[index] = edited)}
    {index}
    {form}
    {problem}
    onremove={() => form.exposures.splice(index, 1)}
  />
{/each}
