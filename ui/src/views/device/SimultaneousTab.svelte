<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import Choices from './Choices.svelte';
  import CombinationFields from './CombinationFields.svelte';
  import Fields from './Fields.svelte';
  import { freeName, newId, type DeviceForm, type Id } from './form';
  import Part from './Part.svelte';
  import type { Problem } from './problems';
  import { bandOptions, CHAIN_USES, namedOptions } from './words';

  const CONCURRENT = [
    { value: null, label: 'Not answered' },
    { value: false, label: 'No: one range at a time' },
    { value: true, label: 'Yes: as in the combinations' },
  ];

  let { form = $bindable(), problem }: { form: DeviceForm; problem: Problem } = $props();

  const antennas = $derived(namedOptions(form.antennas));
  const firstAntenna = $derived(form.antennas[0]?.id ?? 0);
  const isMember = (id: Id) =>
    form.combinations.some(({ members }) => members.some(({ source }) => source === id));

  function addChains() {
    const name = form.chains.length === 0 ? 'MIMO' : freeName('Chains', form.chains);
    form.chains.push({
      id: newId(),
      name,
      antennas: form.antennas.slice(0, 2).map(({ id }) => id),
      use: 'mimo',
      bands: [],
    });
  }

  function addRadio() {
    form.radios.push({
      id: newId(),
      name: freeName('Radio', form.radios),
      antenna: firstAntenna,
      frequency: null,
      power: null,
      gain: null,
    });
  }

  function addCombination() {
    const second = form.radios[0]?.id ?? form.antennas.at(-1)?.id ?? 0;
    const members = [
      { source: firstAntenna, band: '5 GHz' },
      { source: second, band: '2.4 GHz' },
    ];
    form.combinations.push({
      id: newId(),
      name: freeName('Combination', form.combinations),
      members,
      exposures: [],
      powerState: '',
      scalingReason: '',
    });
  }
</script>

<Card title="Wi-Fi chains" subtitle="How two or more Wi-Fi antennas are used">
  {#snippet actions()}<Button small icon={Plus} disabled={form.antennas.length < 2} onclick={addChains}
      >Add chains</Button
    >{/snippet}
  <Fields least={240}>
    <SelectField
      label="2.4, 5 and 6 GHz at the same time"
      bind:value={form.concurrent_bands}
      options={CONCURRENT}
    />
  </Fields>
  {#each form.chains as set, index (set.id)}
    <Part
      what="chains {set.name}"
      isNeeded={isMember(set.id)}
      error={problem.at('chains', index)}
      onremove={() => form.chains.splice(index, 1)}
    >
      <Fields least={240}>
        <TextField label="Name of the chains" bind:value={set.name} />
        <SelectField label="Used as" bind:value={set.use} options={CHAIN_USES} />
      </Fields>
      <Choices label="Antennas" bind:chosen={set.antennas} options={antennas} />
      <Choices
        label="Only in"
        hint="none for every band"
        bind:chosen={set.bands}
        options={bandOptions(set.bands)}
      />
    </Part>
  {/each}
</Card>

<Card title="Other radios" subtitle="Each is excluded by low power and estimated, or its SAR is entered">
  {#snippet actions()}<Button small icon={Plus} onclick={addRadio}>Add a radio</Button>{/snippet}
  {#each form.radios as radio, index (radio.id)}
    {@const at = (key: string) => problem.at('transmitter', index, key)}
    <Part
      what="radio {radio.name}"
      isNeeded={isMember(radio.id)}
      onremove={() => form.radios.splice(index, 1)}
    >
      <Fields least={170}>
        <TextField label="Name of the radio" bind:value={radio.name} error={at('name')} />
        <SelectField label="Antenna" bind:value={radio.antenna} options={antennas} error={at('antenna')} />
        <NumberField
          label="Highest frequency"
          unit="MHz"
          bind:value={radio.frequency}
          error={at('max_freq_mhz')}
        />
        <NumberField label="Maximum power" unit="dBm" bind:value={radio.power} error={at('max_power_dbm')} />
        <NumberField
          label="Gain"
          unit="dBi"
          bind:value={radio.gain}
          placeholder="The antenna's"
          error={at('gain_dbi')}
        />
      </Fields>
    </Part>
  {:else}
    <p class="muted">None. Add Bluetooth, cellular or NFC if it can transmit together with Wi-Fi.</p>
  {/each}
</Card>

<Card title="Combinations" subtitle="What can transmit at the same time. MIMO alone needs none">
  {#snippet actions()}<Button small icon={Plus} onclick={addCombination}>Add a combination</Button>{/snippet}
  {#each form.combinations as combination, index (combination.id)}
    <Part
      what="combination {combination.name}"
      error={problem.at('simultaneous', index)}
      onremove={() => form.combinations.splice(index, 1)}
    >
      <CombinationFields
        bind:combination={() => combination, (edited) => (form.combinations[index] = edited)}
        {form}
      />
    </Part>
  {:else}
    <p class="muted">None.</p>
  {/each}
</Card>
