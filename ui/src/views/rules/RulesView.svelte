<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import { query } from '../../api/query.svelte';
  import type { CatalogueEntry } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import Status from '../../components/Status.svelte';
  import Tag from '../../components/Tag.svelte';
  import View from '../../components/View.svelte';
  import { BASES } from '../../lib/basis';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { capitalised, count, dateTime } from '../../lib/format';
  import CheckDialog from './CheckDialog.svelte';

  const SCOPES = {
    leaned_on: {
      label: 'Unverified and used',
      has: (rule: CatalogueEntry) => rule.basis === 'unverified' && rule.uses.length > 0,
    },
    used: { label: 'Used in this plan', has: (rule: CatalogueEntry) => rule.uses.length > 0 },
    all: { label: 'All', has: () => true },
  };

  const answer = query('rules', () => ({}));
  let scope = $state<keyof typeof SCOPES>('leaned_on');
  let search = $state('');

  const rules = $derived(answer.value ?? []);
  const options = $derived(
    Object.entries(SCOPES).map(([value, { label, has }]) => ({
      value: value as typeof scope,
      label,
      count: rules.filter(has).length,
    })),
  );
  const words = $derived(search.toLowerCase().split(/\s+/));
  const matches = ({ id, document, summary, basis }: CatalogueEntry) =>
    words.every((word) => `${id} ${document} ${summary} ${basis}`.toLowerCase().includes(word));
  const shown = $derived(rules.filter(SCOPES[scope].has).filter(matches));
  const documents = $derived([...new Set(shown.map(({ document }) => document))]);
  const leanedOn = $derived(rules.filter(SCOPES.leaned_on.has));
  const checked = $derived(leanedOn.filter(({ check }) => check).length);

  /** The rule's name without the document, which its heading gives. */
  function shortName({ id, document }: CatalogueEntry) {
    const name = document.replace(/ v\d.*/, '');
    return (id.startsWith(name) ? id.slice(name.length).replace(/^[,/ ]+/, '') : id).replace('/', ' · ');
  }

  const table = () => [
    ['Rule', 'Source', 'Basis', 'What it says', 'In this plan', 'Checked against'],
    ...shown.map((rule) => [
      rule.id,
      rule.document,
      rule.basis,
      rule.summary,
      rule.uses.join('; '),
      rule.check?.source,
    ]),
  ];
</script>

<View
  title="Rules"
  subtitle={answer.value &&
    `This plan leans on ${count(leanedOn.length, 'unverified rule')}. The lab has checked ${checked}.`}
  error={answer.error}
>
  {#snippet actions()}<CopyButton {table} />{/snippet}
  {#snippet toolbar()}
    <Segmented label="Which rules" bind:value={scope} {options} />
    <SearchBox bind:value={search} placeholder="Search rules" />
  {/snippet}
  {#each documents as document (document)}
    <section aria-label={document}>
      <h2>{document}</h2>
      {#each shown.filter((rule) => rule.document === document) as rule (rule.id)}
        <article data-rule={rule.id}>
          <strong>{shortName(rule)}</strong>
          <div>
            <p>{rule.summary}</p>
            {#if rule.uses.length > 0}<p class="muted small">Here it {rule.uses.join('; ')}.</p>{/if}
            {#if rule.check}
              {@const { person, source, note, time, event } = rule.check}
              <p class="muted small">
                Checked against {source} by {person}, {dateTime(time)}{note ? `: ${note}` : ''}
                <RecordLink seq={event} />
              </p>
            {/if}
          </div>
          <span
            ><Tag tone={rule.basis === 'unverified' ? 'warn' : 'neutral'} title={BASES[rule.basis]}
              >{capitalised(rule.basis)}</Tag
            ></span
          >
          <span class="check">
            {#if rule.check}<Status status="done" label="Checked" />{:else if rule.basis !== 'project'}
              <Button
                small
                variant={rule.basis === 'unverified' ? 'default' : 'quiet'}
                writes
                onclick={() => openDialog(CheckDialog, { rule })}>Mark checked</Button
              >
            {/if}
          </span>
        </article>
      {/each}
    </section>
  {:else}
    {#if answer.value}
      <EmptyState icon={BookOpen} title={search ? 'No rule matches' : 'This plan uses no such rule'}
        >Choose All to see the whole catalogue.</EmptyState
      >
    {/if}
  {/each}
  {#if shown.length > 0}
    <p class="muted small">
      Text: read in the source. Quoted: seen in public filings or other secondary material. Unverified: common
      lab practice, not checked against a source. SAR levels are for 1 g.
    </p>
  {/if}
</View>

<style>
  section {
    max-width: 1200px;
  }
  h2 {
    padding-bottom: 6px;
  }
  article {
    display: grid;
    grid-template-columns: minmax(90px, 1fr) minmax(0, 4fr) 84px 104px;
    gap: var(--space-3);
    padding: var(--space-2) 0;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  .check {
    text-align: right;
  }
</style>
