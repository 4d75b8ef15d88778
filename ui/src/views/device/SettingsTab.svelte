<script lang="ts">
  import type { HostTemplate } from '../../api/types';
  import Card from '../../components/Card.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import Choices from './Choices.svelte';
  import Fields from './Fields.svelte';
  import type { DeviceForm } from './form';
  import type { Problem } from './problems';
  import { ADJUSTED_SCOPES, BAND_GAPS, EQUAL_POWER, EXCLUSION_RULES, FEATURES } from './words';

  let {
    form = $bindable(),
    problem,
    templates,
  }: { form: DeviceForm; problem: Problem; templates: HostTemplate[] } = $props();

  const hosts = $derived([
    { value: null, label: 'Not given' },
    ...templates.map(({ host, title }) => ({ value: host, label: title })),
  ]);
</script>

<Card title="Identity">
  <Fields least={150}>
    <div class="wide">
      <TextField label="Device name" bind:value={form.name} error={problem.at('name')} />
    </div>
    <TextField label="FCC ID" bind:value={form.fccId} />
    <SelectField label="Host" bind:value={form.host} options={hosts} />
    <div class="wide size">
      <NumberField
        label="Length"
        unit="mm"
        bind:value={form.length}
        error={problem.at('size_mm', 'length')}
      />
      <NumberField label="Width" unit="mm" bind:value={form.width} error={problem.at('size_mm', 'width')} />
      <NumberField
        label="Display"
        unit="mm"
        bind:value={form.display}
        error={problem.at('size_mm', 'display')}
      />
    </div>
  </Fields>
</Card>

<Card title="Rules" subtitle="A departure can test less than the KDB's words ask, and is reported as one">
  <Fields least={240}>
    <SelectField label="Low-power exclusion" bind:value={form.exclusion_rules} options={EXCLUSION_RULES} />
    <SelectField label="Channels 144, 142 and 138" bind:value={form.band_gap} options={BAND_GAPS} />
    <SelectField label="Modes of equal power" bind:value={form.equal_power_modes} options={EQUAL_POWER} />
    <SelectField label="Bands are compared" bind:value={form.adjusted_sar_scope} options={ADJUSTED_SCOPES} />
  </Fields>
</Card>

<Card title="Duty factor and drift">
  <Fields least={240}>
    <div class="wide">
      <TextField
        label="How the duty factor was set"
        bind:value={form.dutyMethod}
        hint="The report must say so (2.2)."
      />
    </div>
    <NumberField
      label="Hardware duty maximum"
      unit="%"
      bind:value={form.maxDuty}
      placeholder="100"
      hint="Only if the hardware cannot sustain more."
      error={problem.at('max_duty_percent')}
    />
  </Fields>
  <Checkbox
    label="Scale a loss of power during a scan into its reported SAR"
    bind:checked={form.scale_negative_drift}
  />
</Card>

<Card
  title="Outside KDB 248227"
  subtitle="Each raises a finding until its inquiry or its own evaluation is recorded"
>
  <Choices label="The device has" bind:chosen={form.features} options={FEATURES} />
</Card>

<style>
  .wide {
    grid-column: span 2;
  }
  .size {
    display: flex;
    gap: var(--space-3);
  }
</style>
