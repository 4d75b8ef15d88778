<!-- @component Asks before something typed is lost. It can lie over another dialog. -->
<script lang="ts">
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { unrecorded } from '../lib/unrecorded.svelte';
</script>

{#if unrecorded.question}
  {@const { action, losses, answer } = unrecorded.question}
  <Dialog title="Discard what is not recorded?" width={460} onclose={() => answer(false)}>
    <p>This is not in the project yet, and would be lost:</p>
    <ul>
      {#each losses as loss (loss)}<li>{loss}</li>{/each}
    </ul>
    {#snippet actions()}<Button variant="danger" onclick={() => answer(true)}>Discard and {action}</Button
      >{/snippet}
  </Dialog>
{/if}

<style>
  ul {
    padding-left: var(--space-5);
  }
</style>
