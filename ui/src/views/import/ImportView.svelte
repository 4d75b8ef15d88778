<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import FileInput from '@lucide/svelte/icons/file-input';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Sheet from '@lucide/svelte/icons/sheet';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFiles, pickSavePath } from '../../api/host';
  import { query } from '../../api/query.svelte';
  import Button from '../../components/Button.svelte';
  import EffectBox from '../../components/EffectBox.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import View from '../../components/View.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { count, fileName } from '../../lib/format';
  import { navigation } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import { toast } from '../../lib/toasts.svelte';
  import { draft } from './draft.svelte';
  import MappingCard from './MappingCard.svelte';
  import Obstacles from './Obstacles.svelte';
  import PasteDialog from './PasteDialog.svelte';
  import Reading from './Reading.svelte';
  import RecordCard from './RecordCard.svelte';
  import Rows from './Rows.svelte';

  const FILES = [
    { name: 'Tables and plot pages', extensions: ['xlsx', 'xlsm', 'xls', 'ods', 'csv', 'tsv', 'txt', 'pdf'] },
    { name: 'All files', extensions: ['*'] },
  ];

  $effect.pre(() => {
    const project = session.project?.path;
    const { files } = navigation.params;
    untrack(() => {
      draft.belongTo(project);
      if (Array.isArray(files)) {
        draft.addFiles(files.map(String));
        navigation.params = {};
      }
    });
  });

  /** Rises to have the files read again, after they were mended. */
  let readings = $state(0);
  const preview = query(
    'preview_import',
    () => {
      void readings;
      return draft.sources.length ? { sources: draft.sources, mapping: draft.mapping } : null;
    },
    { label: 'Reading the files' },
  );

  async function chooseFiles() {
    draft.addFiles(await pickFiles({ title: 'Import tables or plot pages', filters: FILES }));
  }

  async function saveWorksheet() {
    const filters = [{ name: 'Excel workbook', extensions: ['xlsx'] }];
    const path = await pickSavePath({
      title: 'Save the required tests',
      name: 'Required tests.xlsx',
      filters,
    });
    if (!path) return;
    const tests = await call('save_worksheet', { path });
    toast(`${count(tests, 'test')} saved in ${fileName(path)}. Fill it in and import it here.`);
  }

  function paste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData('text/plain');
    const isForAField = event.target instanceof Element && event.target.closest('input, textarea, dialog');
    if (!text?.trim() || isForAField) return;
    event.preventDefault();
    draft.addText(text);
  }
</script>

<svelte:document onpaste={paste} />

{#snippet adders(primary: boolean)}
  <Button icon={ClipboardPaste} onclick={() => openDialog(PasteDialog, {})}>Paste</Button>
  <Button icon={FilePlus} variant={primary ? 'primary' : 'default'} onclick={() => attempt(chooseFiles)}>
    {primary ? 'Choose files' : 'Add files'}
  </Button>
{/snippet}

<View title="Import" subtitle="Nothing is recorded until you say so" error={preview.error}>
  {#snippet actions()}
    <Button icon={Sheet} onclick={() => attempt(saveWorksheet)}>Save required tests as a workbook</Button>
    {#if draft.sources.length}{@render adders(false)}{/if}
  {/snippet}

  {#if draft.sources.length === 0}
    <EmptyState icon={FileInput} title="Drop files here, or paste from a spreadsheet">
      Tune-up, power, area-scan and SAR tables as your lab keeps them, in XLSX, XLS, ODS, CSV or TSV. DASY4
      and DASY5 plot pages, as text or PDF.
      {#snippet actions()}{@render adders(true)}{/snippet}
    </EmptyState>
  {:else}
    <div class="sources">
      {#each draft.sources as { name } (name)}
        <span class="source" title={name}>
          <span class="truncate">{fileName(name)}</span>
          <Button
            variant="quiet"
            small
            icon={X}
            title="Remove {fileName(name)}"
            onclick={() => draft.remove(name)}
          />
        </span>
      {/each}
      <Button variant="quiet" small onclick={() => readings++}>Read again</Button>
    </div>
    {#if preview.value}
      <div class="columns" aria-busy={preview.loading}>
        <div class="stack">
          {#if preview.value.obstacles.length}<Obstacles preview={preview.value} />{/if}
          <Reading preview={preview.value} />
          {#if preview.value.rows.length}<Rows preview={preview.value} />{/if}
        </div>
        <aside class="stack">
          <RecordCard preview={preview.value} loading={preview.loading} onstale={() => readings++} />
          <MappingCard />
          {#if preview.value.effect && preview.value.counts.new + preview.value.counts.changed > 0}
            <EffectBox effect={preview.value.effect} stale={preview.loading} />
          {/if}
        </aside>
      </div>
    {:else if preview.loading}
      <p class="muted">Reading…</p>
    {/if}
  {/if}
</View>

<style>
  .sources {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
  }
  .source {
    display: inline-flex;
    align-items: center;
    max-width: 320px;
    padding-left: var(--space-2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface-2);
  }
  .columns {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--space-4);
  }
  .columns > div {
    flex: 3 1 520px;
    min-width: 0;
  }
  aside {
    flex: 1 1 320px;
    min-width: 0;
  }
  [aria-busy='true'] {
    opacity: 0.7;
  }
</style>
