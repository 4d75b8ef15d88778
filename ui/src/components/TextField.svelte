<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps, HTMLInputAttributes {
    value: string;
    /** Makes it a text area of this many lines. */
    lines?: number;
  }

  let { label, hint, error, unit, value = $bindable(), lines, ...rest }: Props = $props();
</script>

<Field {label} {hint} {error} {unit}>
  {#snippet children(control)}
    {#if lines}
      <textarea
        bind:value
        rows={lines}
        name={rest.name}
        placeholder={rest.placeholder}
        disabled={rest.disabled}
        {...control}
      ></textarea>
    {:else}
      <input bind:value autocomplete="off" {...control} {...rest} />
    {/if}
  {/snippet}
</Field>
