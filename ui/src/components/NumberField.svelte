<!-- @component Takes a decimal point or comma. `value` is null while empty; unreadable text blocks its form. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { parseNumber } from '../lib/format';
  import Field, { type FieldProps } from './Field.svelte';

  interface Props extends FieldProps, HTMLInputAttributes {
    value: number | null | undefined;
  }

  const MEND = 'Type a number, such as 1.25.';

  let { label, hint, error, unit, value = $bindable(), ...rest }: Props = $props();
  let typed = $state('');
  let input = $state<HTMLInputElement>();
  let focused = $state(false);

  const text = $derived(parseNumber(typed) === (value ?? null) ? typed : String(value ?? ''));
  const unreadable = $derived(text.trim() !== '' && parseNumber(text) === null);
  $effect(() => input?.setCustomValidity(unreadable ? MEND : ''));

  function type(next: string) {
    typed = next;
    value = parseNumber(next);
  }
</script>

<Field {label} {hint} {unit} error={unreadable && !focused ? MEND : error}>
  {#snippet children(control)}
    <input
      bind:this={input}
      bind:value={() => text, type}
      bind:focused
      inputmode="decimal"
      autocomplete="off"
      {...control}
      {...rest}
    />
  {/snippet}
</Field>
