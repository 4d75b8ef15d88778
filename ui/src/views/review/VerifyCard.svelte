<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { session } from '../../lib/session.svelte';
  import ValidationDialog from './ValidationDialog.svelte';
  import VerifyForm from './VerifyForm.svelte';
</script>

<Card title="Verification">
  {#snippet actions()}
    <Button small variant="quiet" onclick={() => openDialog(ValidationDialog, {})}
      >Validate the software…</Button
    >
  {/snippet}
  {#if session.project}<VerifyForm path={session.project.path} />{/if}
</Card>
