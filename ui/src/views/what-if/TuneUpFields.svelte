<script lang="ts">
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { optionsOf, type Choices, type TuneUpTrial } from './trials.svelte';

  let {
    trial = $bindable(),
    choices,
    error,
  }: { trial: TuneUpTrial; choices: Choices['tune_ups']; error?: string } = $props();

  const ofAntenna = $derived(choices.filter(({ antenna }) => antenna === trial.antenna));
  const ofState = $derived(ofAntenna.filter(({ state }) => state === trial.state));
  const chosen = $derived(ofState.find(({ band }) => band === trial.band));
  const highest = $derived(
    chosen && ('dbm' in chosen.highest ? `${chosen.highest.dbm} dBm` : `${chosen.highest.mw} mW`),
  );

  /** Moves the later choices to ones that the earlier leave. */
  function settle() {
    if (ofState.length === 0) trial.state = ofAntenna[0]?.state ?? null;
    if (!chosen) trial.band = ofState[0]?.band ?? '';
    if (!chosen?.modes.some((mode) => mode === trial.mode)) trial.mode = null;
  }
</script>

<SelectField
  label="Antenna"
  bind:value={trial.antenna}
  options={optionsOf(choices.map(({ antenna }) => antenna))}
  onchange={settle}
/>
<SelectField
  label="Power state"
  bind:value={trial.state}
  options={optionsOf(
    ofAntenna.map(({ state }) => state),
    'None',
  )}
  onchange={settle}
/>
<SelectField
  label="Band"
  bind:value={trial.band}
  options={optionsOf<string>(ofState.map(({ band }) => band))}
  onchange={settle}
/>
<SelectField
  label="Mode"
  bind:value={trial.mode}
  options={optionsOf([null, ...(chosen?.modes ?? [])], 'All')}
/>
<div class="wide">
  <TextField
    label="Highest tune-up"
    bind:value={trial.power}
    placeholder={highest}
    hint="The band's is now {highest}. Or move every mode, like -1 dB."
    {error}
  />
</div>
