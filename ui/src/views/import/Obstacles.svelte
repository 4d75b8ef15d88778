<!-- @component Every error of an import with its cell, and the choices that settle those that are questions. -->
<script lang="ts">
  import type { ImportPreview } from '../../api/types';
  import Card from '../../components/Card.svelte';
  import Status from '../../components/Status.svelte';
  import { count } from '../../lib/format';
  import Choices from './Choices.svelte';
  import { placeText } from './draft.svelte';

  let { preview }: { preview: ImportPreview } = $props();
  const questions = $derived(preview.obstacles.filter(({ choices }) => choices.length));
  const errors = $derived(preview.obstacles.filter(({ choices }) => !choices.length));
  const errorCount = $derived(errors.length + preview.unlisted_obstacles);
  const title = $derived(
    [questions.length && count(questions.length, 'question'), errorCount && count(errorCount, 'error')]
      .filter(Boolean)
      .join(' and '),
  );
</script>

<Card {title} subtitle="Answer here, or mend the file and read it again" flush>
  <ul>
    {#each [...questions, ...errors] as obstacle (obstacle)}
      {@const { place, message, mend } = obstacle.problem}
      <li class="obstacle">
        {#if obstacle.choices.length}
          <Status status="warning" label="Question" />
        {:else}
          <Status status="error" />
        {/if}
        <div>
          <p class="muted small">
            {[placeText(place), place.heading].filter(Boolean).join(' · ')}
            {#if obstacle.more_rows}and {count(obstacle.more_rows, 'more row')}{/if}
          </p>
          <p>{message} <span class="muted">{mend}</span></p>
          {#if obstacle.choices.length}<Choices choices={obstacle.choices} />{/if}
        </div>
      </li>
    {/each}
    {#if preview.unlisted_obstacles}
      <li class="muted">and {count(preview.unlisted_obstacles, 'more error')}</li>
    {/if}
  </ul>
</Card>

<style>
  ul {
    max-height: 60vh;
    overflow: auto;
    padding: 0;
    list-style: none;
  }
  li {
    padding: var(--space-2) var(--space-3);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .obstacle {
    display: grid;
    grid-template-columns: 92px minmax(0, 1fr);
    align-items: start;
    overflow-wrap: anywhere;
  }
</style>
