<script lang="ts" generics="Value">
  import type { HTMLSelectAttributes } from 'svelte/elements';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps, HTMLSelectAttributes {
    value: Value;
    options: readonly { value: Value; label: string }[];
  }

  let { label, hint, error, unit, value = $bindable(), options, ...rest }: Props = $props();
</script>

<Field {label} {hint} {error} {unit}>
  {#snippet children(control)}
    <select bind:value {...control} {...rest}>
      {#each options as option, index (index)}<option value={option.value}>{option.label}</option>{/each}
    </select>
  {/snippet}
</Field>
