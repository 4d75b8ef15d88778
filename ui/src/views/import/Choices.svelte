<!-- @component The answers to one question. None is chosen beforehand. -->
<script lang="ts">
  import type { ImportChoice } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import { draft } from './draft.svelte';

  const MOST_BUTTONS = 7;

  let { choices }: { choices: ImportChoice[] } = $props();
  const listed = $derived(choices.filter(({ value }) => value != null));
  const typed = $derived(choices.find(({ value }) => value == null));
  let text = $state('');

  function choose(choice: ImportChoice | undefined) {
    const value = choice?.value ?? text.trim();
    if (choice && value) draft.answer(choice.section, choice.key, value);
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    choose(typed);
  }
</script>

<form onsubmit={submit}>
  {#if typed}
    <label class="inline">{typed.label} <input bind:value={text} /></label>
    <Button type="submit" small disabled={!text.trim()}>Use this</Button>
  {/if}
  {#if listed.length > MOST_BUTTONS}
    <select aria-label="Answer" onchange={(event) => (text = event.currentTarget.value)}>
      <option value="">Choose…</option>
      {#each listed as choice, index (choice)}<option value={index}>{choice.label}</option>{/each}
    </select>
    <Button type="button" small disabled={!text} onclick={() => choose(listed[+text])}>Use this</Button>
  {:else}
    {#each listed as choice (choice)}
      <Button type="button" small onclick={() => choose(choice)}>{choice.label}</Button>
    {/each}
  {/if}
</form>

<style>
  form {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
  select {
    max-width: 100%;
  }
</style>
