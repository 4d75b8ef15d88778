<!-- @component Who has signed, in each role, and whether that still stands. -->
<script lang="ts">
  import type { ReviewStanding } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import Notice from '../../components/Notice.svelte';
  import Tag from '../../components/Tag.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import SignDialog from './SignDialog.svelte';
  import Signature from './Signature.svelte';

  let { standing }: { standing: ReviewStanding } = $props();
</script>

<Card title="Sign-off">
  {#each standing.roles as role (role.role)}
    {@const latest = standing.sign_offs.filter((signed) => signed.role === role.role).at(-1)}
    <div class="role">
      <h3>{role.label}</h3>
      {#if latest}<Signature signed={latest} />{:else}<p><Tag>Not signed</Tag></p>{/if}
      <Button
        small
        writes
        onclick={() => openDialog(SignDialog, { role, head: standing.head })}
        variant={role.is_signed ? 'quiet' : 'default'}>Sign as {role.role}…</Button
      >
    </div>
  {/each}
  {#if standing.has_one_signer}
    <Notice tone="warn">One key signed in both roles. The report says so.</Notice>
  {/if}
</Card>

<style>
  .role {
    display: grid;
    grid-template-columns: 90px minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--space-2);
  }
</style>
