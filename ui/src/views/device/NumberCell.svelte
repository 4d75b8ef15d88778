<!-- @component A number in a table. Text that is no number blocks its form. -->
<script lang="ts">
  import { parseNumber } from '../../lib/format';

  interface Props {
    label: string;
    value: number | null | undefined;
    invalid?: boolean;
    placeholder?: string;
  }

  let { label, value = $bindable(), invalid, placeholder }: Props = $props();
  let typed = $state('');

  const read = (text: string) => (text.trim() === '' ? null : parseNumber(text));
  const text = $derived(read(typed) === (value ?? null) ? typed : String(value ?? ''));
  const unreadable = $derived(text.trim() !== '' && read(text) === null);

  function type(next: string) {
    typed = next;
    value = read(next);
  }
</script>

<input
  class="number"
  bind:value={() => text, type}
  {@attach (input) => input.setCustomValidity(unreadable ? 'Type a number, such as 1.25.' : '')}
  aria-label={label}
  aria-invalid={invalid || unreadable}
  inputmode="decimal"
  autocomplete="off"
  {placeholder}
/>

<style>
  input {
    width: 64px;
  }
</style>
