<!-- @component Asks what a host template needs, and shows the positions that it gives while they are typed. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { Device, Host, HostTemplate } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import AntennaTable from './AntennaTable.svelte';
  import Fields from './Fields.svelte';
  import { freeName, newAntenna, toAntenna, toSize, type DeviceForm } from './form';
  import { Problem } from './problems';
  import TemplatePreview from './TemplatePreview.svelte';
  import { EXCLUSION_RULES } from './words';

  type Given = Pick<DeviceForm, 'name' | 'exclusion_rules' | 'length' | 'width' | 'display' | 'antennas'>;

  interface Props {
    templates: HostTemplate[];
    host: Host;
    /** The device that is laid out again; none for a new one. */
    from?: DeviceForm;
    /** Says whether the dialog is done. */
    use: (device: Device, given: Given) => boolean | Promise<boolean>;
    onclose: () => void;
  }

  let { templates, host, from, use, onclose }: Props = $props();

  const blank: Given = {
    name: '',
    exclusion_rules: 'd01-v06',
    length: null,
    width: null,
    display: null,
    antennas: [newAntenna('Main')],
  };
  let given = $state<Given>(untrack(() => $state.snapshot(from) ?? blank));
  let hotspotMode = $state(untrack(() => from?.exposures.some(({ kind }) => kind === 'hotspot') ?? true));
  let bodyWorn = $state<number | null>(5);
  const save = new Action();

  const template = $derived(templates.find((it) => it.host === host));
  const input = $derived({
    name: given.name,
    host,
    exclusion_rules: given.exclusion_rules,
    size_mm: toSize(given),
    antennas: given.antennas.map(toAntenna),
    hotspot_mode: hotspotMode,
    body_worn_mm: bodyWorn,
  });
  const lacksSize = $derived(!!template?.needs_size && (given.length === null || given.width === null));
  const asked = settled(() => (lacksSize ? null : { ...input, name: 'Preview' }));
  const preview = query('template_device', () => asked.value, { label: null });
  const problem = $derived(new Problem(preview.error ?? save.error));
  const isBesideAField = $derived(['name', 'body_worn_mm', 'size_mm'].some((key) => problem.at(key)));

  function submit() {
    return save.run(async () => {
      const { device } = await call('template_device', input);
      if (await use(device, $state.snapshot(given))) onclose();
    });
  }
</script>

<Dialog
  title={from ? 'Lay out from a template' : 'New project'}
  subtitle={template && `${template.summary} Basis: ${template.basis}.`}
  width={860}
  {onclose}
  onsubmit={submit}
>
  <Fields least={240}>
    {#if !from}<TextField label="Device name" bind:value={given.name} error={problem.at('name')} />{/if}
    <SelectField
      label="Host"
      bind:value={host}
      options={templates.map(({ host: value, title: label }) => ({ value, label }))}
    />
    {#if !from}<SelectField
        label="Low-power exclusion"
        bind:value={given.exclusion_rules}
        options={EXCLUSION_RULES}
      />{/if}
  </Fields>
  {#if template?.needs_size}
    <Fields least={150}>
      <NumberField
        label="Length"
        unit="mm"
        bind:value={given.length}
        error={problem.at('size_mm', 'length')}
      />
      <NumberField label="Width" unit="mm" bind:value={given.width} error={problem.at('size_mm', 'width')} />
      {#if template.is_phone}
        <NumberField
          label="Display diagonal"
          unit="mm"
          bind:value={given.display}
          error={problem.at('size_mm', 'display')}
        />
        <NumberField
          label="Body-worn at"
          unit="mm"
          bind:value={bodyWorn}
          error={problem.at('body_worn_mm')}
        />
        <div class="beside"><Checkbox label="Has a hotspot mode" bind:checked={hotspotMode} /></div>
      {/if}
    </Fields>
  {/if}
  <AntennaTable
    bind:antennas={given.antennas}
    faces={template?.faces ?? []}
    {problem}
    isNeeded={({ id }) => !!from?.antennas.some((old) => old.id === id)}
  />
  <div class="inline">
    <Button
      small
      icon={Plus}
      onclick={() => given.antennas.push(newAntenna(freeName('Antenna', given.antennas)))}
      >Add an antenna</Button
    >
    {#if template?.faces.length}<p class="muted small">
        An empty distance counts as 0 mm, so that face is tested.
      </p>{/if}
  </div>
  {#if problem.message && !isBesideAField}<Notice tone="bad">{problem.message}</Notice>{/if}
  {#if preview.value?.device.host === 'phablet' && host === 'handset'}
    <Notice tone="accent"
      >Its display is over 15 cm or its body over 16 cm diagonally, so it is a phablet and has 10-g extremity
      positions.</Notice
    >
  {/if}
  <TemplatePreview
    described={preview.value}
    placeholder={lacksSize ? 'Give the length and the width to see the positions.' : ''}
  />
  {#snippet actions()}
    <Button type="submit" variant="primary" disabled={save.busy}
      >{from ? 'Replace the exposures' : 'Create project…'}</Button
    >
  {/snippet}
</Dialog>

<style>
  .beside {
    padding-top: 26px;
  }
</style>
