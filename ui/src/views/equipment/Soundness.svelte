<script lang="ts">
  import type { EquipmentLine } from '../../api/types';
  import Status from '../../components/Status.svelte';

  const LOOK = { good: 'done', open: 'warning', bad: 'error' } as const;

  let { line }: { line: EquipmentLine } = $props();
</script>

{#if line.soundness === 'neutral'}<span class="muted">{line.status}</span>{:else}<Status
    status={LOOK[line.soundness]}
    label={line.status}
  />{/if}
