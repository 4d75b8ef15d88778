<!-- @component Why Next is empty, and where to go on. -->
<script lang="ts">
  import CircleCheckBig from '@lucide/svelte/icons/circle-check-big';
  import ListTodo from '@lucide/svelte/icons/list-todo';
  import Button from '../../components/Button.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { count } from '../../lib/format';
  import { go } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';

  let { planIsEmpty }: { planIsEmpty: boolean } = $props();
</script>

{#if planIsEmpty}
  <EmptyState icon={ListTodo} title="The plan needs a tune-up table">
    The tests follow from the highest power of each mode and channel.
    {#snippet actions()}
      <Button variant="primary" onclick={() => go('device')}>Enter the tune-up</Button>
      <Button onclick={() => go('import')}>Import a table</Button>
    {/snippet}
  </EmptyState>
{:else}
  <EmptyState icon={CircleCheckBig} title="Nothing to measure">
    {#if session.project?.waiting}
      No test is required, but {count(session.project.waiting, 'test')} cannot be decided. The plan says what each
      waits for.
    {:else if session.project?.open_errors}
      Every required test is in. Review lists {count(session.project.open_errors, 'error')} to mend or answer.
    {:else}
      Every required test is in.
    {/if}
    {#snippet actions()}
      <Button onclick={() => go('plan')}>See the plan</Button>
      <Button variant="primary" onclick={() => go('review')}>Go to Review</Button>
    {/snippet}
  </EmptyState>
{/if}
