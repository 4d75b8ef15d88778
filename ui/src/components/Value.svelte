<!-- @component A record's value, after the values that it replaced. Whatever no longer stands is struck through. -->
<script lang="ts">
  import type { RecordLine } from '../api/types';

  let { record }: { record: RecordLine } = $props();
</script>

{#each record.earlier as value, index (index)}<del>{value}</del>&ensp;{/each}
{#if record.withdrawn}<del>{record.value}</del>{:else}{record.value}{/if}
