<!-- @component Copies equipment records from another project. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFile, PROJECT_FILES } from '../../api/host';
  import type { EquipmentCopied } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Checkbox from '../../components/Checkbox.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import { count } from '../../lib/format';
  import { toast } from '../../lib/toasts.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let withChecks = $state(false);
  let outcome = $state.raw<EquipmentCopied>();
  const save = new Action();

  const summary = ({ copied, already_here }: EquipmentCopied) =>
    `Copied ${count(copied, 'record')}${already_here > 0 ? `; ${already_here} already here` : ''}.`;

  async function copy() {
    const from = await pickFile({ title: 'Copy equipment from', filters: PROJECT_FILES });
    if (from === undefined) return;
    outcome = await call('copy_equipment', { from, with_checks: withChecks });
    if (outcome.differing.length > 0) return;
    toast(summary(outcome), { tone: outcome.copied > 0 ? 'good' : 'neutral' });
    onclose();
  }
</script>

<Dialog title="Copy equipment from another project" {onclose} onsubmit={() => save.run(copy)}>
  <p>Its probes, dipoles and tissue targets are recorded here too. The other project is only read.</p>
  <Checkbox label="Also its liquids and system checks" bind:checked={withChecks} />
  {#if save.error}<Notice tone="bad">{save.error.message}</Notice>{:else if outcome}
    <Notice tone="warn">
      {summary(outcome)} These are here with other values, and were left as they are:
      {#each outcome.differing as record (record)}<br />{record}{/each}
    </Notice>
  {/if}
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={save.busy}>Choose the project…</Button>
  {/snippet}
</Dialog>
