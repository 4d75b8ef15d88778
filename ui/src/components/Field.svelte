<!-- @component A label, a control, and the hint or error under it. -->
<script lang="ts" module>
  export interface FieldProps {
    label: string;
    hint?: string;
    error?: string;
    unit?: string;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  type Control = Snippet<[{ id: string; 'aria-invalid': boolean; 'aria-describedby': string }]>;
  let { label, hint, error, unit, children }: FieldProps & { children: Control } = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}
    >{label}{#if unit}<span class="muted">&nbsp;({unit})</span>{/if}</label
  >
  {@render children({ id, 'aria-invalid': !!error, 'aria-describedby': `${id}-help` })}
  {#if error}
    <p id="{id}-help" class="error" role="alert">{error}</p>
  {:else if hint}
    <p id="{id}-help" class="muted">{hint}</p>
  {/if}
</div>

<style>
  .field {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  label {
    color: var(--text-2);
    font-weight: 500;
  }
  label,
  p {
    font-size: var(--text-sm);
  }
  .error {
    color: var(--bad);
  }
</style>
