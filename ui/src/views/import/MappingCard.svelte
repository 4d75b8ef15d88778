<!-- @component The answers given so far, which can be taken back, or saved as the lab's mapping. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { attempt } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFile, pickSavePath } from '../../api/host';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import { capitalised, fileName } from '../../lib/format';
  import { toast } from '../../lib/toasts.svelte';
  import { draft } from './draft.svelte';

  const filters = [{ name: 'Import mapping', extensions: ['toml'] }];

  const answers = $derived(
    Object.entries(draft.mapping).flatMap(([section, entries]) =>
      Object.entries(entries).map(([key, value]) => ({ section, key, value })),
    ),
  );

  function subject(section: string, key: string): string {
    const [name = '', part] = key.split(/@(?=[0-9a-f]{8}$)/);
    if (section === 'part') return 'One table or page';
    if (section === 'default') return `${capitalised(name)} in ${part ? 'one table' : 'all tables'}`;
    return `${section === 'unit' ? 'Unit of' : capitalised(section)} “${name}”`;
  }

  async function load() {
    const path = await pickFile({ title: 'Use a saved mapping', filters });
    if (!path) return;
    draft.mapping = await call('load_mapping', { path });
    draft.saved = { path, mapping: draft.mapping };
  }

  async function save() {
    const name = fileName(draft.saved?.path ?? 'mapping.toml');
    const path = await pickSavePath({ title: 'Save the mapping', name, filters });
    if (!path) return;
    await call('save_mapping', { path, mapping: draft.mapping });
    draft.saved = { path, mapping: draft.mapping };
    toast(`Saved. On the command line, add --mapping ${fileName(path)}.`);
  }
</script>

<Card title="Mapping" subtitle={draft.saved && fileName(draft.saved.path)}>
  {#snippet actions()}
    <Button small onclick={() => attempt(load)}>Load</Button>
    <Button small disabled={answers.length === 0} onclick={() => attempt(save)}>Save mapping</Button>
  {/snippet}
  {#each answers as { section, key, value } (`${section}\n${key}`)}
    <div class="inline">
      <span class="spacer">{subject(section, key)} → {value}</span>
      <Button
        variant="quiet"
        small
        icon={X}
        title="Take this answer back"
        onclick={() => draft.forget(section, key)}
      />
    </div>
  {:else}
    <p class="muted">Your answers and column choices gather here. Save them for the lab's next job.</p>
  {/each}
</Card>

<style>
  span {
    overflow-wrap: anywhere;
  }
</style>
