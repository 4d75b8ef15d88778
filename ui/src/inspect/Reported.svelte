<!-- @component What a typed value comes to once it is scaled. -->
<script lang="ts">
  import type { EntryPreview } from '../api/types';
  import Status from '../components/Status.svelte';
  import { sar } from '../lib/format';

  let { preview }: { preview: EntryPreview } = $props();
</script>

{#if preview.reported_sar !== null}
  <div class="reported">
    <p class="inline">
      <span class="spacer"><strong class="number">{sar(preview.reported_sar)}</strong> W/kg reported</span>
      {#if preview.over_limit}<Status status="exceeds_limit" />{/if}
    </p>
    <p class="muted small">{preview.working}</p>
  </div>
{:else if preview.working}
  <p class="muted">{preview.working}</p>
{/if}

<style>
  strong {
    font-size: var(--text-xl);
  }
</style>
