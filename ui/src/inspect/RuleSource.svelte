<!-- @component What a rule says, where it comes from, and how far that was checked. -->
<script lang="ts">
  import type { RuleChecked, RuleView } from '../api/types';
  import Tag from '../components/Tag.svelte';
  import { BASES } from '../lib/basis';

  let { rule, check }: { rule: RuleView; check?: RuleChecked | null } = $props();
</script>

<div class="rule">
  <p>
    <strong>{rule.clause}</strong>
    {#if !rule.clause.startsWith(rule.document)}<span class="muted">· {rule.document}</span>{/if}
  </p>
  <p>{rule.summary}</p>
  <p><Tag tone={rule.basis === 'unverified' ? 'warn' : 'neutral'}>{BASES[rule.basis]}</Tag></p>
  {#if check}<p class="muted small">Checked by {check.person} against {check.source}.</p>{/if}
</div>

<style>
  .rule {
    display: grid;
    gap: var(--space-1);
  }
</style>
