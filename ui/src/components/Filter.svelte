<!-- @component A toolbar's choice of one value, or of all (`null`). -->
<script lang="ts" generics="Value extends string">
  interface Props {
    /** The choice that filters nothing, such as "All bands". */
    all: string;
    value: Value | null;
    options: readonly (Value | { value: Value; label: string })[];
  }

  let { all, value = $bindable(), options }: Props = $props();
  const choices = $derived(
    options.map((option) => (typeof option === 'string' ? { value: option, label: option } : option)),
  );
</script>

<select bind:value aria-label={all} class:set={value !== null}>
  <option value={null}>{all}</option>
  {#each choices as choice (choice.value)}<option value={choice.value}>{choice.label}</option>{/each}
</select>

<style>
  select {
    max-width: 150px;
    color: var(--text-2);
  }
  .set {
    border-color: var(--accent);
    background-color: var(--accent-soft);
    color: var(--accent);
  }
</style>
