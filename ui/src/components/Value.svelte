<!-- @component A record's value, after the value that it replaced. Whatever no longer stands is struck through. -->
<script lang="ts">
  import type { RecordLine } from '../api/types';

  let { record }: { record: RecordLine } = $props();

  /** Without the words at the end that both share, so that the new value stays in sight. */
  const replaced = $derived.by(() => {
    const [old, now] = [record.earlier.at(-1)?.split(' ') ?? [], record.value.split(' ')];
    while (old.length > 1 && old.at(-1) === now.pop()) old.pop();
    return old.join(' ');
  });
</script>

{#if replaced}<del title={record.earlier.join(', then ')}>{replaced}</del>{/if}
{#if record.withdrawn}<del>{record.value}</del>{:else}{record.value}{/if}

<style>
  del[title] {
    display: inline-block;
    max-width: 45%;
    margin-right: 3px;
    overflow: hidden;
    text-overflow: ellipsis;
    vertical-align: bottom;
    white-space: nowrap;
  }
</style>
