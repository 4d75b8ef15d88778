<script lang="ts">
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import { optionsOf, type Choices, type DistanceTrial } from './trials.svelte';

  let {
    trial = $bindable(),
    choices,
    error,
  }: { trial: DistanceTrial; choices: Choices['exposures']; error?: string } = $props();

  const positions = $derived(choices.find(({ name }) => name === trial.exposure)?.position ?? []);
  const chosen = $derived(positions.filter(({ name }) => (trial.position ?? name) === name));
  const distances = $derived(chosen.flatMap(({ separation_mm }) => Object.entries(separation_mm)));
  const now = $derived.by(() => {
    const all = distances.filter(([antenna]) => (trial.antenna ?? antenna) === antenna).map(([, mm]) => mm);
    const [least, most] = [Math.min(...all), Math.max(...all)];
    return least === most ? `${least}` : `${least} to ${most}`;
  });
</script>

<SelectField
  label="Exposure"
  bind:value={trial.exposure}
  options={optionsOf(choices.map(({ name }) => name))}
  onchange={() => (trial.position = null)}
/>
<SelectField
  label="Position"
  bind:value={trial.position}
  options={optionsOf([null, ...positions.map(({ name }) => name)], 'All')}
/>
<SelectField
  label="Antenna"
  bind:value={trial.antenna}
  options={optionsOf([null, ...distances.map(([antenna]) => antenna)], 'All')}
/>
<NumberField label="Distance" unit="mm" bind:value={trial.mm} hint="Now {now} mm." {error} />
