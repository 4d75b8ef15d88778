<!-- @component One sign-off, with the fingerprint to compare. -->
<script lang="ts">
  import type { SignOffView } from '../../api/types';
  import Tag from '../../components/Tag.svelte';
  import { dateTime } from '../../lib/format';

  let { signed }: { signed: SignOffView } = $props();
</script>

<div>
  <p>
    {signed.name}
    {#if signed.standing === 'current'}
      <Tag tone="good">Signed</Tag>
    {:else if signed.standing === 'superseded'}
      <Tag tone="warn">Superseded by event {signed.superseded_by}</Tag>
    {:else}
      <Tag tone="bad">Does not verify</Tag>
    {/if}
  </p>
  <p class="muted small">{dateTime(signed.time)}, at event {signed.head.seq}: “{signed.meaning}”</p>
  <p class="muted mono" title="The key's fingerprint">{signed.fingerprint}</p>
</div>

<style>
  div {
    overflow-wrap: anywhere;
  }
</style>
