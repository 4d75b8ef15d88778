<!-- @component A few choices side by side: tabs within a view, or a unit. -->
<script lang="ts" generics="Value">
  import { grouped } from '../lib/format';

  interface Props {
    label: string;
    value: Value;
    options: readonly { value: Value; label: string; count?: number }[];
  }

  let { label, value = $bindable(), options }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each options as option, index (index)}
    <button type="button" aria-pressed={option.value === value} onclick={() => (value = option.value)}>
      {option.label}
      {#if option.count !== undefined}<span class="muted number">{grouped(option.count)}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    width: fit-content;
    height: var(--control);
    padding: 2px;
    border-radius: 6px;
    background: var(--neutral-soft);
  }
  button {
    padding: 0 10px;
    border-radius: 4px;
    color: var(--text-2);
    font-weight: 500;
    white-space: nowrap;
  }
  [aria-pressed='true'] {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--line);
    color: var(--text);
  }
  span {
    margin-left: 2px;
    font-size: var(--text-sm);
    font-weight: 400;
  }
</style>
