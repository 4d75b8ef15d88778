<!-- @component How many tests are left at best and at worst, and their bench time. -->
<script lang="ts">
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { Workload } from '../../api/types';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { count, grouped } from '../../lib/format';
  import { session } from '../../lib/session.svelte';
  import BenchTimeDialog from './BenchTimeDialog.svelte';

  // It takes several plans to work out, so it lets the list be drawn first.
  const revision = settled(() => session.revision);
  const outlook = query('outlook', () => (revision.stale ? null : {}), { label: null, keep: true });

  const CASES = [
    { name: 'now', label: 'Required now', about: 'The tests listed below.' },
    { name: 'best', label: 'Best case', about: 'If every result still to come is low.' },
    {
      name: 'worst',
      label: 'Worst case',
      about: 'If every test that waits on a result turns out to be needed. Repeats come on top.',
    },
  ] as const;

  const hours = ({ hours }: Workload) =>
    `${hours < 100 ? Number(hours.toFixed(1)) : grouped(Math.round(hours))} h`;
  const parts = ({ scans, readings }: Workload) =>
    `${count(scans, 'scan')} and ${count(readings, 'power reading')}.`;
</script>

<div class="outlook" role="group" aria-label="Tests left">
  {#each CASES as { name, label, about } (name)}
    {@const work = outlook.value?.[name]}
    <div class="case" title={work && `${parts(work)} ${about}`}>
      <p class="muted small">{label}</p>
      <p>
        {#if work}<strong>{count(work.scans + work.readings, 'test')}</strong>
          <span class="muted">· {hours(work)}</span>{:else}…{/if}
      </p>
    </div>
  {/each}
  <span class="spacer"></span>
  <button type="button" class="link small" onclick={() => openDialog(BenchTimeDialog, {})}
    >Time per test</button
  >
</div>

<style>
  .outlook {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--line);
    line-height: 1.35;
    white-space: nowrap;
  }
  .case {
    min-width: 124px;
  }
</style>
