<!-- @component How each table's columns and each plot page were read, and what was derived or left out. -->
<script lang="ts">
  import { query } from '../../api/query.svelte';
  import type { ImportedColumn, ImportPreview } from '../../api/types';
  import Card from '../../components/Card.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Tag from '../../components/Tag.svelte';
  import { count } from '../../lib/format';
  import { draft, placeText } from './draft.svelte';

  const IGNORE = 'ignore';

  let { preview }: { preview: ImportPreview } = $props();
  const fields = query('import_fields', () => ({}));
  const parts = $derived(
    preview.files.reduce((sum, file) => sum + file.tables.length + file.pages.length, 0),
  );
  const ignored = (columns: ImportedColumn[]) =>
    columns.filter(({ field }) => !field).map(({ heading, letters }) => heading || letters);
  let remarks = $state<HTMLTableElement>();
</script>

{#each preview.files.filter((file) => file.tables.length || file.pages.length) as file (file.name)}
  <Card title={file.name} subtitle={file.format} flush>
    {#each file.tables as table (placeText(table.place))}
      {@const unread = ignored(table.columns)}
      <details open={parts === 1 || (!table.kind && preview.obstacles.length > 0)}>
        <summary>
          <Tag tone={table.kind ? 'accent' : 'warn'}>{table.kind ?? 'Not read'}</Tag>
          {placeText(table.place, false)}
          <span class="muted">
            · {count(table.rows, 'row')}
            {#if table.kind && unread.length}· ignored: {unread.join(', ')}{/if}
          </span>
        </summary>
        <table class="data">
          <thead><tr><th></th><th>Heading</th><th>First value</th><th>Read as</th></tr></thead>
          <tbody>
            {#each table.columns as column (column.letters)}
              <tr class:muted={!column.field}>
                <td class="muted">{column.letters}</td>
                <td>{column.heading}</td>
                <td>{column.example}</td>
                <td class="field">
                  <select
                    aria-label="Column {column.letters} is read as"
                    value={column.field ?? IGNORE}
                    onchange={(event) => draft.answer('column', column.key, event.currentTarget.value)}
                  >
                    <option value={IGNORE}>Ignored</option>
                    {#each fields.value ?? [] as { id, label } (id)}
                      <option value={id}>{id === column.field ? column.read_as : label}</option>
                    {/each}
                  </select>
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      </details>
    {/each}
    {#each file.pages as page (page)}
      <details open={parts === 1}>
        <summary><Tag>Page {page.place.page}</Tag> {page.read_as}</summary>
        <dl class="facts">
          {#each page.values as [label, value] (label)}
            <dt>{label}</dt>
            <dd>{value}</dd>
          {/each}
        </dl>
      </details>
    {/each}
  </Card>
{/each}

{#if preview.remarks.length}
  <Card title="Derived or left out" flush>
    {#snippet actions()}<CopyButton small table={() => remarks} />{/snippet}
    <div class="remarks">
      <table bind:this={remarks} class="data">
        <tbody>
          {#each preview.remarks as remark (remark)}
            <tr>
              <td class="muted small place">
                {placeText(remark.place, preview.files.length > 1)}
                {#if remark.more_rows}and {remark.more_rows} more{/if}
              </td>
              <td>{remark.text}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </Card>
{/if}

<style>
  details + details {
    border-top: 1px solid var(--line);
  }
  summary,
  dl {
    padding: var(--space-2) var(--space-3);
  }
  td {
    overflow-wrap: anywhere;
  }
  td:first-child {
    padding-left: var(--space-3);
    overflow-wrap: normal;
  }
  .field {
    width: 40%;
    padding-block: 2px;
  }
  select {
    width: 100%;
  }
  .remarks {
    max-height: 260px;
    overflow: auto;
  }
  .place {
    width: 28%;
  }
</style>
