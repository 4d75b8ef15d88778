<!-- @component One combination at one position: its members, its pairs, and what can settle it. -->
<script lang="ts">
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import type { CaseRow } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import Tag from '../../components/Tag.svelte';
  import { cellsWithin } from '../../lib/clipboard';
  import { sar } from '../../lib/format';
  import { go, inspect } from '../../lib/navigation.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import AttachDialog from '../plots/AttachDialog.svelte';
  import MeasurementDialog from './MeasurementDialog.svelte';
  import PeakDialog from './PeakDialog.svelte';

  interface Props {
    row: CaseRow;
    /** Before anything is recorded, so that the view stays on this case when its status changes. */
    onacting: () => void;
  }

  let { row, onacting }: Props = $props();
  let dialog = $state<'attach' | 'measurement' | { member: string }>();
  const failingFirst = $derived([...row.pairs].sort((a, b) => Number(a.passes) - Number(b.passes)));
  const onclose = () => (dialog = undefined);

  function open(which: typeof dialog) {
    onacting();
    dialog = which;
  }

  let section = $state<HTMLElement>();

  async function addUp() {
    onacting();
    await call('add_up_scans', { test: row.id }, { label: 'Adding up the scans' });
    toast('The scans are added up.');
  }
</script>

<section class="stack" aria-label="Selected case" bind:this={section}>
  <div class="inline heading">
    <h2 class="truncate spacer">{row.name}: {row.exposure}, {row.position}</h2>
    {#if row.members.length > 0}<CopyButton small table={() => cellsWithin(section)} />{/if}
    <Button small onclick={() => inspect({ test: row.id })}>Why</Button>
    {#if row.plot}<Button small onclick={() => go('plots', { plot: row.plot })}>Plot</Button>{/if}
    {#if row.beyond_sum}
      <Button small writes onclick={() => open('attach')}>Attach scans</Button>
      {#if row.scans_to_add}<Button small writes onclick={() => attempt(addUp)}>Add up the scans</Button>{/if}
      {#if row.result === null}
        <Button
          small
          writes
          variant={row.status === 'required' ? 'primary' : 'default'}
          onclick={() => open('measurement')}
        >
          Record measurement
        </Button>
      {/if}
    {/if}
  </div>
  <p data-reason>
    {row.reason}
    {#if row.result !== null}<RecordLink seq={row.result} />{/if}
  </p>
  {#if row.members.length > 0}
    <table class="data" aria-label="Members">
      <thead>
        <tr><th>Member</th><th class="number">SAR (W/kg)</th><th>From</th><th>Peak</th></tr>
      </thead>
      <tbody>
        {#each row.members as member, index (index)}
          <tr>
            <th>{member.member}</th>
            <td class="number">{sar(member.sar)}</td>
            <td>
              {member.origin}
              {#if member.record !== null}<RecordLink seq={member.record} />{/if}
            </td>
            <td>
              {#if member.peak}{member.peak}{:else if member.needs_peak}
                <Button small writes onclick={() => open({ member: member.member })}>Enter peak</Button>
              {/if}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if row.pairs.length > 0}
    <table class="data" aria-label="Pairs">
      <thead>
        <tr
          ><th>Pair</th><th class="number">Sum (W/kg)</th><th class="number">Distance (mm)</th><th
            class="number">SPLSR</th
          ><th>Outcome</th></tr
        >
      </thead>
      <tbody>
        {#each failingFirst as pair, index (index)}
          <tr>
            <th>{pair.first} and {pair.second}</th>
            <td class="number">{sar(pair.sum_sar)}</td>
            <td class="number">{pair.distance_mm.toFixed(1)}</td>
            <td class="number">{pair.splsr?.toFixed(2) ?? '∞'}</td>
            <td><Tag tone={pair.passes ? 'good' : 'bad'}>{pair.passes ? 'Passes' : 'Fails'}</Tag></td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</section>

{#if dialog === 'attach'}
  <AttachDialog search="{row.exposure} {row.position}" {onclose} />
{:else if dialog === 'measurement'}
  <MeasurementDialog {row} {onclose} />
{:else if dialog}
  <PeakDialog {row} member={dialog.member} {onclose} />
{/if}

<style>
  .heading {
    flex-wrap: wrap;
  }
</style>
