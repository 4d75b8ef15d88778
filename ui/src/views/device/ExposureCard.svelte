<!-- @component One exposure: how it is tested, its positions, and those that it leaves out. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import Fields from './Fields.svelte';
  import { freeName, newId, type DeviceForm, type ExposureForm } from './form';
  import NumberCell from './NumberCell.svelte';
  import type { Problem } from './problems';
  import RemoveButton from './RemoveButton.svelte';
  import { EXPOSURE_KINDS, namedOptions, POSITION_ORDERS } from './words';

  interface Props {
    exposure: ExposureForm;
    index: number;
    form: DeviceForm;
    problem: Problem;
    onremove: () => void;
  }

  const FOLLOW_UPS = {
    extremity: { label: 'Excused by hotspot SAR of', kind: 'hotspot' },
    body: { label: 'Headset test for', kind: 'body' },
  } as const;

  let { exposure = $bindable(), index, form, problem, onremove }: Props = $props();
  let table = $state<HTMLTableElement>();

  const at = (...key: (string | number)[]) => problem.at('exposure', index, ...key);
  const followUp = $derived(
    exposure.kind === 'extremity' || exposure.kind === 'body' ? FOLLOW_UPS[exposure.kind] : undefined,
  );
  const sources = $derived(
    form.exposures.filter(
      (other) => other.kind === followUp?.kind && other.id !== exposure.id && other.follows === null,
    ),
  );
  const isNeeded = $derived(
    form.exposures.some(({ follows }) => follows === exposure.id) ||
      form.combinations.some(({ exposures }) => exposures.includes(exposure.id)),
  );

  function addPosition(name = freeName('Position', exposure.positions)) {
    const nearest = Math.min(
      ...exposure.positions.flatMap(({ separation }) => form.antennas.map(({ id }) => separation[id] ?? 0)),
    );
    const distances = form.antennas.map(({ id }) => [id, Number.isFinite(nearest) ? nearest : null] as const);
    exposure.positions.push({ id: newId(), name, separation: Object.fromEntries(distances) });
  }

  function moveUp(place: number) {
    exposure.positions.splice(place - 1, 0, ...exposure.positions.splice(place, 1));
  }

  function leaveOut(place: number) {
    for (const { name } of exposure.positions.splice(place, 1))
      exposure.leftOut.push({ position: name, reason: '' });
  }

  function takeIn(place: number) {
    for (const { position } of exposure.leftOut.splice(place, 1)) addPosition(position);
  }
</script>

<Card title={exposure.name || 'Exposure'}>
  {#snippet actions()}
    <CopyButton small table={() => table} />
    <Button small icon={Plus} onclick={() => addPosition()}>Add a position</Button>
    <RemoveButton
      what="exposure {exposure.name}"
      disabled={form.exposures.length === 1 || isNeeded}
      onclick={onremove}
    />
  {/snippet}
  <div class="parts">
    <Fields least={170}>
      <TextField label="Name" bind:value={exposure.name} error={at('name')} />
      <SelectField
        label="Kind"
        bind:value={exposure.kind}
        options={EXPOSURE_KINDS}
        onchange={() => (exposure.follows = null)}
      />
      <SelectField
        label="Initial test position"
        bind:value={exposure.position_order}
        options={POSITION_ORDERS}
        error={at('position_order')}
      />
      <TextField
        label="Power state"
        bind:value={exposure.powerState}
        placeholder="None: full power"
        error={at('power_state')}
      />
      {#if exposure.position_order === 'declared'}
        <TextField
          label="Manufacturer's reason for the order"
          bind:value={exposure.orderReason}
          error={at('order_reason')}
        />
      {/if}
      {#if followUp && sources.length > 0}
        {@const options = [{ value: null, label: 'None' }, ...namedOptions(sources)]}
        <SelectField
          label={followUp.label}
          bind:value={exposure.follows}
          {options}
          error={at('after_hotspot') ?? at('headset_for')}
        />
      {/if}
      <div class="wide"><TextField label="Guidance followed" bind:value={exposure.basis} /></div>
    </Fields>
    <div class="stack">
      <div class="scroll">
        <table class="data" bind:this={table}>
          <thead>
            <tr>
              <th>Position</th>
              {#each form.antennas as { id, name } (id)}<th class="number">{name} (mm)</th>{/each}
              <th class="rest" aria-label="Actions"></th>
            </tr>
          </thead>
          <tbody>
            {#each exposure.positions as position, place (position.id)}
              <tr>
                <td>
                  <input
                    class="name"
                    bind:value={position.name}
                    aria-label="{exposure.name}, position {place + 1}"
                    aria-invalid={!!at('position', place, 'name')}
                    autocomplete="off"
                  />
                </td>
                {#each form.antennas as { id, name } (id)}
                  <td class="number">
                    <NumberCell
                      label="{exposure.name}, {position.name}, {name}"
                      bind:value={position.separation[id]}
                      invalid={!!at('position', place, 'separation_mm')}
                    />
                  </td>
                {/each}
                <td class="number">
                  <Button
                    variant="quiet"
                    small
                    icon={ArrowUp}
                    title="Move {position.name} up"
                    disabled={place === 0}
                    onclick={() => moveUp(place)}
                  />
                  <Button
                    variant="quiet"
                    small
                    icon={EyeOff}
                    title="Leave {position.name} out, with a reason"
                    onclick={() => leaveOut(place)}
                  />
                  <RemoveButton
                    what="position {position.name}"
                    onclick={() => exposure.positions.splice(place, 1)}
                  />
                </td>
              </tr>
            {/each}
            {#each exposure.leftOut as leftOut, place (leftOut)}
              <tr>
                <td class="muted left-out">{leftOut.position}: left out</td>
                <td colspan={form.antennas.length + 1}>
                  <div class="inline">
                    <input
                      class="spacer"
                      bind:value={leftOut.reason}
                      aria-label="Why {leftOut.position} is left out of {exposure.name}"
                      aria-invalid={!!at('left_out', place)}
                      placeholder="Why it is not tested"
                      autocomplete="off"
                    />
                    <Button small onclick={() => takeIn(place)}>Test it</Button>
                  </div>
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
      {#if at('position') ?? at('left_out')}<Notice tone="bad">{problem.message}</Notice>{/if}
    </div>
  </div>
</Card>

<style>
  .parts {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: var(--space-3) var(--space-5);
  }
  @container view (min-width: 1000px) {
    .parts {
      grid-template-columns: 370px minmax(0, 1fr);
    }
  }
  .wide {
    grid-column: span 2;
  }
  .scroll {
    overflow-x: auto;
  }
  table.data :is(th, td) {
    padding-inline: var(--space-1);
  }
  table.data tbody td {
    border-bottom: 0;
  }
  .name {
    width: 140px;
  }
  .rest {
    width: 100%;
  }
  .left-out {
    white-space: nowrap;
  }
</style>
