<!-- @component Records one piece of equipment, with how it stands to its target shown first. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { EquipmentInput, RecordKind } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import EffectBox from '../../components/EffectBox.svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { capitalised, dateTime } from '../../lib/format';
  import { toast } from '../../lib/toasts.svelte';
  import Soundness from './Soundness.svelte';

  const CHOICES: Partial<Record<EquipmentInput['input'], string[]>> = {
    tissue: ['head', 'body'],
    yes_no: ['no', 'yes'],
  };
  const WIDE = ['points', 'reference', 'source'];
  /** What stays for the next record: a day's liquids and checks differ only in frequency and values. */
  const KEPT = [
    'name',
    'model',
    'tissue',
    'measured_on',
    'calibrated_on',
    'probe',
    'dipole',
    'liquid',
    'input_power',
    'compensated',
    'temperature',
    'certificate',
    'checked_on',
  ];
  const IN_SERIES: RecordKind[] = ['dipole', 'liquid', 'system_check'];
  const ABOUT: Partial<Record<RecordKind, string>> = {
    records_elsewhere:
      'A missing probe, liquid or system check is then no finding. A bad one that is recorded here still is.',
    uncertainty_budget: 'The report needs one once a band’s measured SAR is close to the limit.',
  };

  let { kind, onclose }: { kind: RecordKind; onclose: () => void } = $props();
  const form = query('equipment_form', () => ({ kind }));
  const save = new Action();
  const id = $props.id();
  let typed = $state<Record<string, string>>({
    measured_on: dateTime(new Date().toISOString()).slice(0, 10),
  });
  let grid = $state<HTMLElement>();

  const fields = $derived(form.value?.fields ?? []);
  const valueOf = ({ name, input }: EquipmentInput) => typed[name] ?? CHOICES[input]?.[0] ?? '';
  const values = $derived(Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])));
  const complete = $derived(
    fields.length > 0 && fields.every((field) => !field.required || valueOf(field).trim()),
  );
  const entry = settled(() => (complete && !save.busy ? { kind, values } : null));
  const preview = query('preview_equipment', () => entry.value);
  const error = $derived(complete && !entry.stale ? (preview.error ?? save.error) : save.error);
  const judged = $derived(preview.value?.judged);

  async function submit(another: boolean) {
    if (!(await save.run(() => call('record_equipment', { kind, values })))) return;
    toast(`Recorded: ${form.value?.label.toLowerCase()}.`);
    if (!another) return onclose();
    typed = Object.fromEntries(Object.entries(typed).filter(([name]) => KEPT.includes(name)));
    grid?.querySelector<HTMLElement>('[name="frequency"]')?.focus();
  }

  function type(name: string, text: string) {
    typed[name] = text;
    save.error = undefined;
  }
</script>

{#if form.value}
  <Dialog
    title={form.value.label}
    subtitle={ABOUT[kind]}
    width={680}
    {onclose}
    onsubmit={() => submit(false)}
  >
    <div class="grid" bind:this={grid}>
      {#each fields as field (field.name)}
        {@const { name, label, unit, example, suggestions } = field}
        {@const choices = CHOICES[field.input]}
        {@const message = error?.field === name ? error.message : undefined}
        <div class:wide={WIDE.includes(name)}>
          {#if choices}
            <SelectField
              {label}
              error={message}
              options={choices.map((value) => ({ value, label: capitalised(value) }))}
              bind:value={() => valueOf(field), (text) => type(name, text)}
            />
          {:else}
            <TextField
              {label}
              {name}
              unit={[unit, field.required ? '' : 'optional'].filter(Boolean).join(', ')}
              placeholder="e.g. {example}"
              list={suggestions.length > 0 ? `${id}-${name}` : undefined}
              error={message}
              bind:value={() => valueOf(field), (text) => type(name, text)}
            />
            <datalist id="{id}-{name}"
              >{#each suggestions as value (value)}<option {value}></option>{/each}</datalist
            >
          {/if}
        </div>
      {/each}
    </div>
    {#if error && !fields.some(({ name }) => name === error.field)}<Notice tone="bad">{error.message}</Notice
      >{/if}
    {#if judged?.rows[0]}
      {@const line = judged.rows[0]}
      <p class="judged" role="status">
        <Soundness {line} />
        {#each judged.columns as { title }, index (index)}
          {#if /^(Δ|Target|Limit|1 g at)/.test(title) && line.cells[index]}<span
              ><span class="muted">{title}</span> {line.cells[index]}</span
            >{/if}
        {/each}
      </p>
    {/if}
    <EffectBox
      effect={preview.value?.effect}
      stale={complete && (entry.stale || preview.loading)}
      placeholder="Fill in the fields to see what it would do."
    />
    {#snippet actions()}
      {#if IN_SERIES.includes(kind)}<Button writes disabled={save.busy} onclick={() => submit(true)}
          >Save and add another</Button
        >{/if}
      <Button type="submit" variant="primary" writes disabled={save.busy}>Record</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 10px var(--space-3);
  }
  .wide {
    grid-column: 1 / -1;
  }
  .judged {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
  }
</style>
