<!-- @component A view's search. Ctrl+F comes here. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';

  let { value = $bindable(), placeholder = 'Search' }: { value: string; placeholder?: string } = $props();

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Escape' || !value) return;
    event.preventDefault();
    event.stopPropagation();
    value = '';
  }
</script>

<label>
  <Search size={14} />
  <input type="search" bind:value {placeholder} aria-label={placeholder} autocomplete="off" {onkeydown} />
</label>

<style>
  label {
    position: relative;
    display: flex;
    flex: 0 1 220px;
    align-items: center;
    min-width: 120px;
  }
  label :global(svg) {
    position: absolute;
    left: var(--space-2);
    color: var(--text-3);
  }
  label input[type='search'] {
    width: 100%;
    padding-left: 28px;
  }
</style>
