<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  let {
    label,
    checked = $bindable(),
    ...rest
  }: HTMLInputAttributes & { label: string; checked: boolean } = $props();
</script>

<label><input type="checkbox" bind:checked {...rest} />{label}</label>

<style>
  label {
    display: inline-flex;
    align-items: center;
    gap: 6px;
  }
</style>
