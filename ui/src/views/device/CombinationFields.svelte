<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import Button from '../../components/Button.svelte';
  import TextField from '../../components/TextField.svelte';
  import Choices from './Choices.svelte';
  import Fields from './Fields.svelte';
  import type { CombinationForm, DeviceForm, Id } from './form';
  import { bandOptions, namedOptions } from './words';

  let { combination = $bindable(), form }: { combination: CombinationForm; form: DeviceForm } = $props();

  const isRadio = (source: Id) => form.radios.some(({ id }) => id === source);
</script>

<Fields least={240}>
  <TextField label="Name of the combination" bind:value={combination.name} />
  <TextField
    label="Power state while together"
    bind:value={combination.powerState}
    placeholder="The exposure's"
  />
  {#if combination.powerState || combination.scalingReason}
    <TextField
      label="Why SAR scales down to it"
      bind:value={combination.scalingReason}
      hint="Without this, standalone SAR is summed."
    />
  {/if}
</Fields>
<div class="members" role="group" aria-label="Members">
  {#each combination.members as member, index (member)}
    <span class="member">
      <select
        bind:value={member.source}
        aria-label="Member {index + 1}"
        onchange={() => (member.band ||= '5 GHz')}
      >
        <optgroup label="Wi-Fi">
          {#each [...form.antennas, ...form.chains] as { id, name } (id)}<option value={id}>{name}</option
            >{/each}
        </optgroup>
        <optgroup label="Other radios">
          {#each form.radios as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </optgroup>
      </select>
      {#if !isRadio(member.source)}
        <select bind:value={member.band} aria-label="Band of member {index + 1}">
          {#each bandOptions([member.band || '5 GHz']) as { value } (value)}<option {value}>{value}</option
            >{/each}
        </select>
      {/if}
      <Button
        variant="quiet"
        small
        icon={X}
        title="Remove member {index + 1}"
        onclick={() => combination.members.splice(index, 1)}
      />
    </span>
  {/each}
  <Button
    variant="quiet"
    small
    icon={Plus}
    onclick={() => combination.members.push({ source: form.antennas[0]?.id ?? 0, band: '2.4 GHz' })}
    >Add a member</Button
  >
</div>
<Choices
  label="Only in"
  hint="none for every exposure"
  bind:chosen={combination.exposures}
  options={namedOptions(form.exposures)}
/>

<style>
  .members,
  .member {
    display: flex;
    align-items: center;
    gap: var(--space-1);
  }
  .members {
    flex-wrap: wrap;
    gap: var(--space-2);
  }
  .member {
    padding: var(--space-1);
    border-radius: var(--radius);
    background: var(--neutral-soft);
  }
</style>
