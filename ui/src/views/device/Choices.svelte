<!-- @component Any number of a few options, as check boxes. -->
<script lang="ts" generics="Value">
  import Checkbox from '../../components/Checkbox.svelte';

  interface Props {
    label: string;
    chosen: Value[];
    options: readonly { value: Value; label: string }[];
    hint?: string;
  }

  let { label, chosen = $bindable(), options, hint }: Props = $props();

  function set(value: Value, on: boolean) {
    chosen = on ? [...chosen, value] : chosen.filter((other) => other !== value);
  }
</script>

<div role="group" aria-label={label}>
  <p class="small">
    {label}{#if hint}<span class="muted">&nbsp;({hint})</span>{/if}
  </p>
  {#each options as option (option.value)}
    <Checkbox
      label={option.label}
      bind:checked={() => chosen.includes(option.value), (on) => set(option.value, on)}
    />
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-4);
  }
  p {
    width: 100%;
    color: var(--text-2);
    font-weight: 500;
  }
</style>
