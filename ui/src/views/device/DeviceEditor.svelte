<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import FileUp from '@lucide/svelte/icons/file-up';
  import { untrack } from 'svelte';
  import { attempt } from '../../api/action.svelte';
  import { call, type Result } from '../../api/call';
  import { pickFile, pickSavePath } from '../../api/host';
  import { query } from '../../api/query.svelte';
  import { settled } from '../../api/settled.svelte';
  import type { HostTemplate } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import Status from '../../components/Status.svelte';
  import View from '../../components/View.svelte';
  import { cellsWithin } from '../../lib/clipboard';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { fileName } from '../../lib/format';
  import { session } from '../../lib/session.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import AntennasTab from './AntennasTab.svelte';
  import { Draft, draftOf, keyOf, type Tab } from './draft.svelte';
  import PositionsTab from './PositionsTab.svelte';
  import { Problem } from './problems';
  import ReviewDialog from './ReviewDialog.svelte';
  import SettingsTab from './SettingsTab.svelte';
  import SimultaneousTab from './SimultaneousTab.svelte';
  import { TuneUpTable, type Grid } from './tune-up.svelte';
  import TuneUpTab from './TuneUpTab.svelte';

  const DEVICE_FILES = [{ name: 'Device file', extensions: ['toml'] }];
  const TABS: { value: Tab; label: string }[] = [
    { value: 'tune-up', label: 'Tune-up' },
    { value: 'positions', label: 'Positions' },
    { value: 'antennas', label: 'Antennas' },
    { value: 'simultaneous', label: 'Radios and chains' },
    { value: 'settings', label: 'Settings' },
  ];
  const UNITS = [
    { value: 'dBm', label: 'dBm' },
    { value: 'mW', label: 'mW' },
  ] as const;

  let { recorded, grid, templates }: { recorded: Result<'device'>; grid: Grid; templates: HostTemplate[] } =
    $props();

  // A look at the past leaves alone what is being typed for the present.
  const draft = untrack(() => (session.readOnly ? new Draft(recorded) : draftOf(recorded)));
  $effect.pre(() => draft.follow(recorded));

  let fields = $state<HTMLElement>();

  const asked = settled(() => (draft.isDirty ? draft.change : null));
  const check = query('check_device_change', () => asked.value, { label: null });
  const problem = $derived(new Problem(check.error ?? check.value?.device));
  const problems = $derived.by(() => {
    const messages = check.loading ? [] : (check.value?.tune_up ?? []);
    return Object.fromEntries(
      (asked.value?.tune_up ?? []).flatMap((edit, index) =>
        messages[index] ? [[keyOf(edit), messages[index]]] : [],
      ),
    );
  });
  const obstacle = $derived(problem.message ?? Object.values(problems)[0]);
  const table = new TuneUpTable(() => ({ grid, draft, problems }));

  function showObstacle() {
    const edit = draft.edits[Object.keys(problems)[0] ?? ''];
    draft.tab = problem.message ? problem.tab : 'tune-up';
    if (edit)
      Object.assign(draft.shown, {
        antenna: edit.configuration.antenna,
        state: edit.configuration.state ?? null,
      });
  }

  function review(event: SubmitEvent) {
    event.preventDefault();
    if (draft.isDirty) openDialog(ReviewDialog, { draft });
  }

  async function loadFile() {
    const path = await pickFile({ title: 'Choose a device file', filters: DEVICE_FILES });
    if (path === undefined) return;
    draft.load(await call('load_device_file', { path }));
    toast(
      draft.change.device
        ? `Loaded ${fileName(path)}. Nothing is recorded yet.`
        : 'The project already has this device.',
    );
  }

  async function saveFile() {
    const path = await pickSavePath({
      title: 'Save the recorded device',
      filters: DEVICE_FILES,
      name: `${recorded.device.name}.toml`,
    });
    if (path === undefined) return;
    await call('save_device_file', { path });
    toast(`Saved the recorded device as ${fileName(path)}.`);
  }
</script>

<form onsubmit={review}>
  <View title="Device" measured>
    {#snippet actions()}
      <!-- A disabled fieldset takes its tables' own Copy buttons with it. -->
      {#if session.readOnly && ['tune-up', 'positions', 'antennas'].includes(draft.tab)}
        <CopyButton table={() => cellsWithin(fields)} />
      {/if}
      <Button variant="quiet" icon={FileUp} writes onclick={() => attempt(loadFile)}
        >Load a device file…</Button
      >
      <Button variant="quiet" icon={FileDown} onclick={() => attempt(saveFile)}>Save as a file…</Button>
    {/snippet}
    {#snippet toolbar()}
      <Segmented label="Part of the device" bind:value={draft.tab} options={TABS} />
      <span class="spacer"></span>
      {#if draft.tab === 'tune-up'}
        <select aria-label="Antenna" bind:value={() => table.antenna, (name) => (draft.shown.antenna = name)}>
          {#each grid.antennas as name (name)}<option value={name}>{name}</option>{/each}
        </select>
        <select
          aria-label="Power state"
          title="A power state is named under Positions"
          bind:value={() => table.state, (name) => (draft.shown.state = name)}
        >
          <option value={null}>No power state</option>
          {#each grid.states as name (name)}<option value={name}>{name}</option>{/each}
        </select>
        <Segmented
          label="Unit"
          bind:value={() => table.unit, (unit) => (draft.shown.unit = unit)}
          options={UNITS}
        />
      {/if}
    {/snippet}
    <fieldset bind:this={fields} disabled={session.readOnly}>
      {#if draft.tab === 'tune-up'}
        <TuneUpTab {table} />
      {:else if draft.tab === 'positions'}
        <PositionsTab bind:form={draft.form} {problem} {templates} />
      {:else if draft.tab === 'antennas'}
        <AntennasTab bind:form={draft.form} {problem} {templates} />
      {:else if draft.tab === 'simultaneous'}
        <SimultaneousTab bind:form={draft.form} {problem} />
      {:else}
        <SettingsTab bind:form={draft.form} {problem} {templates} />
      {/if}
    </fieldset>
  </View>
  {#if draft.isDirty}
    <footer class="inline" aria-label="Changes not recorded">
      {#if obstacle}
        <Status status="error" label="" />
        <button type="button" class="obstacle spacer" onclick={showObstacle}>{obstacle}</button>
      {:else}
        <p class="spacer">Changed, but not recorded yet: {draft.changed}.</p>
      {/if}
      <Button onclick={() => draft.discard(recorded)}>Discard</Button>
      <Button type="submit" variant="primary" disabled={obstacle !== undefined}>Review and record…</Button>
    </footer>
  {/if}
</form>

<style>
  form {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
  fieldset {
    display: flex;
    flex-direction: column;
    gap: var(--space-4);
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset:disabled :global(:is(input, select)) {
    opacity: 1;
  }
  select {
    max-width: 200px;
  }
  footer {
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--line);
    background: var(--accent-soft);
  }
  .obstacle {
    color: var(--bad);
  }
</style>
