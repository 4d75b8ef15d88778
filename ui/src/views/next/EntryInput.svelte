<!-- @component A cell of the Next table in which a value is typed. -->
<script lang="ts">
  import type { Field, NextTest } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import { go } from '../../lib/navigation.svelte';
  import { session } from '../../lib/session.svelte';
  import { drafts } from './drafts.svelte';

  interface Props {
    next: NextTest;
    /** None for a test that is recorded in another view. */
    field: Field | null;
    text: string;
    saving: boolean | undefined;
    onkeydown: (event: KeyboardEvent, next: NextTest) => void;
    onfocus: (next: NextTest) => void;
    /** A column of values was pasted. */
    oncolumn?: (next: NextTest, values: string[]) => void;
  }

  let { next, field, text, saving, onkeydown, onfocus, oncolumn }: Props = $props();
  const refusal = $derived(drafts.refusals[next.test.id]);

  function onpaste(event: ClipboardEvent) {
    const lines = event.clipboardData?.getData('text/plain').trimEnd().split(/\r?\n/) ?? [];
    if (lines.length < 2 || !oncolumn) return;
    event.preventDefault();
    oncolumn(next, lines);
  }
</script>

{#if field}
  <span class="inline">
    <input
      class="number"
      name={field.name}
      aria-label="{field.label}, {next.test.subject}"
      aria-invalid={refusal !== undefined && (refusal.field ?? next.value?.name) === field.name}
      inputmode="decimal"
      autocomplete="off"
      value={text}
      readonly={saving}
      disabled={session.readOnly}
      oninput={(event) => drafts.set(next.test.id, field.name, event.currentTarget.value)}
      onkeydown={(event) => onkeydown(event, next)}
      onfocus={() => onfocus(next)}
      {onpaste}
    />
    <span class="muted small" class:unit={field === next.value}>{field.unit}</span>
  </span>
{:else}
  <Button
    small
    onkeydown={(event) => event.key.startsWith('Arrow') && onkeydown(event, next)}
    onfocus={() => onfocus(next)}
    onclick={() => go('simultaneous', { test: next.test.id })}>Record…</Button
  >
{/if}

<style>
  .inline {
    gap: 6px;
  }
  .inline input.number[name] {
    flex: 1;
    width: 0;
    height: 24px;
  }
  .unit {
    width: 34px;
  }
</style>
