<!-- @component Copies a table for Excel or Word: its cells with the header first, or a `<table>` on the page. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { attempt } from '../api/action.svelte';
  import { cellsOf, copyTable, type Cell } from '../lib/clipboard';
  import Button from './Button.svelte';

  interface Props {
    table: () => Cell[][] | Promise<Cell[][]> | HTMLTableElement | undefined;
    small?: boolean;
  }

  let { table, small }: Props = $props();

  async function copy() {
    const source = await table();
    if (source) copyTable(source instanceof HTMLTableElement ? cellsOf(source) : source);
  }
</script>

<Button
  variant="quiet"
  icon={Copy}
  {small}
  title="Copy the table for Excel or Word"
  onclick={() => attempt(copy)}>Copy</Button
>
