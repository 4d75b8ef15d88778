<script lang="ts">
  import Field from '../../components/Field.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { sar } from '../../lib/format';
  import type { Choices, ResultTrial } from './trials.svelte';

  type Test = Choices['tests'][number];

  const KINDS: Record<Test['kind'], string> = {
    sar: 'SAR',
    repeat: 'Repeats',
    power: 'Power',
    area_scan: 'Area scans',
    power_density: 'Power density',
    transmitter_sar: 'Other radios',
    simultaneous: 'Simultaneous',
  };

  let {
    trial = $bindable(),
    choices,
    error,
  }: { trial: ResultTrial; choices: Test[]; error?: string } = $props();

  const chosen = $derived(choices.find(({ id }) => id === trial.test));
  const groups = $derived(
    Object.entries(KINDS).map(([kind, label]) => ({
      label,
      tests: choices.filter((test) => test.kind === kind),
    })),
  );
  const hint = $derived(chosen?.value ? `Recorded: ${chosen.value}.` : 'Not measured yet.');
  const note = ({ value, reported_sar }: Test) =>
    reported_sar !== null ? ` (${sar(reported_sar)} W/kg)` : value === null ? ' (required)' : '';
</script>

<div class="wide">
  <Field label="Test" hint={chosen?.subject}>
    {#snippet children(control)}
      <select bind:value={trial.test} {...control}>
        {#each groups.filter(({ tests }) => tests.length > 0) as { label, tests } (label)}
          <optgroup {label}>
            {#each tests as test (test.id)}<option value={test.id}>{test.subject}{note(test)}</option>{/each}
          </optgroup>
        {/each}
      </select>
    {/snippet}
  </Field>
</div>
<div class="wide"><TextField label="Measured value" bind:value={trial.value} {hint} {error} /></div>
{#if chosen && ['sar', 'repeat', 'area_scan'].includes(chosen.kind)}
  <NumberField
    label="Duty"
    unit="%"
    bind:value={trial.duty_percent}
    placeholder={chosen.value === null ? '' : 'As recorded'}
  />
{/if}
