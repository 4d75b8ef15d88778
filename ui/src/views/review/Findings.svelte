<!-- @component What a reviewer would send back, worst first, and the tests that were not needed. -->
<script lang="ts">
  import { query } from '../../api/query.svelte';
  import type { CheckItem } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Card from '../../components/Card.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Notice from '../../components/Notice.svelte';
  import RecordLink from '../../components/RecordLink.svelte';
  import Status from '../../components/Status.svelte';
  import Tag from '../../components/Tag.svelte';
  import { openDialog } from '../../lib/dialogs.svelte';
  import { count } from '../../lib/format';
  import { inspect } from '../../lib/navigation.svelte';
  import JustifyDialog from './JustifyDialog.svelte';

  const AT_FIRST = 12;
  const AT_A_TIME = 100;
  const MOST_LINKS = 8;

  const check = query('check_filing', () => ({}));
  let shown = $state(AT_FIRST);
  let extrasShown = $state(AT_A_TIME);
  const findings = $derived(check.value?.findings ?? []);
  const extras = $derived(check.value?.extra_tests ?? []);
  const open = $derived(findings.filter((item) => item.open).length);
  const answered = $derived(findings.filter((item) => item.answer).length);
  const subtitle = $derived(
    check.value &&
      [
        check.value.passed ? 'Nothing to send back' : `${count(open, 'item')} to send back`,
        count(findings.length - open - answered, 'warning'),
        `${answered} answered`,
      ].join(' · '),
  );

  const asRow = ({ severity, clause, message, mend, answer, evidence }: CheckItem) => [
    severity,
    clause,
    message,
    mend,
    answer?.reason ?? '',
    evidence.join(' '),
  ];
  const table = () => [['Severity', 'Clause', 'Finding', 'Mend', 'Answer', 'Events'], ...findings.map(asRow)];
</script>

<Card title="Findings" {subtitle} flush>
  {#snippet actions()}{#if findings.length}<CopyButton {table} />{/if}{/snippet}
  {#if check.error}<Notice tone="bad">{check.error.message}</Notice>{/if}
  <ul aria-label="Findings">
    {#each findings.slice(0, shown) as item (item)}
      <li class="finding">
        {#if item.answer && !item.open}
          <Status status={item.test ? 'waived' : 'done'} label={item.test ? undefined : 'Answered'} />
        {:else}
          <Status status={item.severity} />
        {/if}
        <div>
          <p>{item.message}</p>
          {#if item.answer}
            <p class="answer">{item.answer.reason} <RecordLink seq={item.answer.seq} /></p>
          {:else}
            <p class="muted">{item.mend}</p>
          {/if}
          <p class="links small">
            <Tag title="Basis: {item.basis}">{item.clause}</Tag>
            {#if item.test}
              {@const test = item.test.id}
              <button type="button" class="link" onclick={() => inspect({ test })}>Why</button>
            {/if}
            {#each item.evidence.slice(0, MOST_LINKS) as seq, index (index)}<RecordLink {seq} />{/each}
            {#if item.evidence.length > MOST_LINKS}
              <span class="muted">and {item.evidence.length - MOST_LINKS} more</span>
            {/if}
          </p>
        </div>
        {#if item.answerable && !item.answer}
          <Button small writes onclick={() => openDialog(JustifyDialog, { item })}>
            {item.test ? 'Waive' : 'Justify'}
          </Button>
        {/if}
      </li>
    {/each}
    {#if findings.length > shown}
      <li>
        <Button small onclick={() => (shown += AT_A_TIME)}>Show more ({findings.length - shown})</Button>
      </li>
    {/if}
  </ul>
  {#if extras.length}
    <details>
      <summary>Bench time that was not needed: {count(extras.length, 'test')}</summary>
      <ul aria-label="Extra tests">
        {#each extras.slice(0, extrasShown) as extra (extra.id)}
          <li>
            <button type="button" class="link" onclick={() => inspect({ test: extra.id })}
              >{extra.label}</button
            >
            <p class="muted"><Tag>{extra.clause}</Tag> {extra.reason}</p>
          </li>
        {/each}
        {#if extras.length > extrasShown}
          <li><Button small onclick={() => (extrasShown += AT_A_TIME)}>Show more</Button></li>
        {/if}
      </ul>
    </details>
  {/if}
</Card>

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li,
  summary {
    padding: var(--space-2) var(--space-3);
  }
  li + li,
  details,
  details li {
    border-top: 1px solid var(--line);
  }
  .finding {
    display: grid;
    grid-template-columns: 88px minmax(0, 1fr) auto;
    align-items: start;
    column-gap: var(--space-2);
    overflow-wrap: anywhere;
  }
  .answer {
    margin-top: var(--space-1);
    padding-left: var(--space-2);
    border-left: 2px solid var(--line-strong);
    white-space: pre-wrap;
  }
  .links {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    margin-top: var(--space-1);
  }
</style>
