<!-- @component Inputs for a record's fields, whatever its kind. `typed` holds only what was edited. -->
<script lang="ts">
  import type { CallError } from '../api/call';
  import type { Field } from '../api/types';
  import TextField from '../components/TextField.svelte';

  interface Props {
    fields: Field[];
    typed: Record<string, string>;
    error: CallError | undefined;
  }

  const LONG = ['text', 'reason'];

  let { fields, typed = $bindable(), error }: Props = $props();
</script>

<div class="grid">
  {#each fields as field (field.name)}
    {@const edited = (typed[field.name] ?? field.value) !== field.value}
    {@const faulty = error?.field === field.name}
    <div
      class:long={LONG.includes(field.name) || field.value.length > 24}
      class:wide={field.label.length > 20}
    >
      <TextField
        label={field.label}
        unit={field.unit ?? undefined}
        bind:value={() => typed[field.name] ?? field.value, (text) => (typed[field.name] = text)}
        hint={edited && field.value ? `Was ${field.value}` : undefined}
        error={faulty ? error?.message : undefined}
      />
    </div>
  {/each}
</div>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(132px, 1fr));
    gap: 10px var(--space-3);
  }
  .wide {
    grid-column: span 2;
  }
  .long {
    grid-column: 1 / -1;
  }
</style>
