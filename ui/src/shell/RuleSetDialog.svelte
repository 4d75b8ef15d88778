<script lang="ts">
  import { Action } from '../api/action.svelte';
  import { call } from '../api/call';
  import type { RuleSetChange } from '../api/types';
  import Button from '../components/Button.svelte';
  import ChangeList from '../components/ChangeList.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';

  let { change, onclose }: { change: RuleSetChange; onclose: () => void } = $props();
  const adopt = new Action();
  const canAdopt = $derived(change.current > change.recorded);

  async function submit() {
    if (await adopt.run(() => call('adopt_rule_set', {}))) onclose();
  }
</script>

<Dialog
  title="From rule set {change.recorded} to rule set {change.current}"
  width={860}
  {onclose}
  onsubmit={submit}
>
  <p>
    {#if canAdopt}
      Adopting it is an event, and the earlier decisions stay on the timeline. Recording anything else adopts
      it too.
    {:else}
      A newer version of SAR Ledger decided this project. Update to record in it.
    {/if}
  </p>
  {#if adopt.error}<Notice tone="bad">{adopt.error.message}</Notice>{/if}
  {#if change.changes.length > 0}<ChangeList changes={change.changes} />{:else}<p class="muted">
      Both decide every test alike.
    </p>{/if}
  {#snippet actions()}<Button type="submit" variant="primary" writes disabled={!canAdopt || adopt.busy}
      >Adopt rule set {change.current}</Button
    >{/snippet}
</Dialog>
