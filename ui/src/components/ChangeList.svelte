<!-- @component Decisions that changed, old beside new. Where there is no room, the reasons are left out. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { Change, Ruling } from '../api/types';
  import { count, sar } from '../lib/format';
  import { inspect } from '../lib/navigation.svelte';
  import Status from './Status.svelte';

  /** With `links`, a change opens Why. Only for changes that have really happened. */
  let { changes, links }: { changes: Change[]; links?: boolean } = $props();
</script>

{#snippet ruling(it: Ruling | null, absent: string)}
  {#if it}<Status status={it.status} />{:else}<span class="muted">{absent}</span>{/if}
{/snippet}

<ul>
  {#each changes as change, index (index)}
    {@const { old, new: now, tests, scope, detail } = change}
    <li class="change">
      <p class="move" title={old ? `Before: ${old.reason}` : undefined}>
        <span class="old">{@render ruling(old, 'Not listed')}</span>
        <ArrowRight size={12} aria-label="becomes" />
        {@render ruling(now, 'Not listed')}
      </p>
      <div class="what">
        <p class="which" title={tests.length > 1 ? `${scope}: ${detail}` : undefined}>
          {#if links && tests[0]}
            {@const { id } = tests[0]}
            <button type="button" class="link" title="Why?" onclick={() => inspect({ test: id })}
              >{scope}</button
            >:
          {:else}
            <span class="scope">{scope}:</span>
          {/if}
          {#if tests.length > 1}<span class="muted">{count(tests.length, 'test')},</span>{/if}
          {detail}
          {#if old?.reported_sar != null && now?.reported_sar != null && old.reported_sar !== now.reported_sar}
            · <del>{sar(old.reported_sar)}</del> <strong>{sar(now.reported_sar)}</strong> W/kg
          {/if}
        </p>
        {#if now}<p class="muted small reason"><span class="clause">{now.clause}</span> {now.reason}</p>{/if}
        {#if old && old.status !== 'waiting' && old.status !== 'required' && old.reason !== now?.reason}
          <p class="small before truncate" title={old.reason}>
            <span class="clause">Was</span>
            {old.clause}
            {old.reason}
          </p>
        {/if}
      </div>
    </li>
  {/each}
</ul>

<style>
  ul {
    padding: 0;
    container-type: inline-size;
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: 196px 1fr;
    gap: 1px var(--space-2);
    padding: 5px 0;
    border-top: 1px solid var(--line);
  }
  .move {
    display: flex;
    align-items: center;
    align-self: start;
    gap: 7px;
  }
  .move > :global(svg) {
    color: var(--text-3);
  }
  .old {
    display: flex;
    min-width: 78px;
  }
  .what {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .scope,
  .link,
  .clause {
    font-weight: 500;
  }
  .clause {
    margin-right: 2px;
    color: var(--text-2);
  }
  .which {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  .before {
    color: var(--text-3);
  }
  @container (max-width: 720px) {
    .before {
      display: none;
    }
  }
  @container (max-width: 480px) {
    li {
      grid-template-columns: 1fr;
    }
    .old {
      min-width: 0;
    }
    .reason {
      display: none;
    }
  }
</style>
