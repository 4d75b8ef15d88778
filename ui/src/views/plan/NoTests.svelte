<script lang="ts">
  import ListTree from '@lucide/svelte/icons/list-tree';
  import SearchX from '@lucide/svelte/icons/search-x';
  import type { TestFilter } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { go } from '../../lib/navigation.svelte';

  let { filter }: { filter: TestFilter } = $props();
</script>

{#if Object.values(filter).some(Boolean)}
  <EmptyState icon={SearchX} title="No test here matches">Change the search or the filters.</EmptyState>
{:else}
  <EmptyState icon={ListTree} title="No Wi-Fi test is planned yet">
    Each mode and channel of the tune-up table gets a row here, with its reason.
    {#snippet actions()}<Button variant="primary" onclick={() => go('device')}>Enter the tune-up</Button
      >{/snippet}
  </EmptyState>
{/if}
