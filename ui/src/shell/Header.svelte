<!-- @component Always in view: the device, the verdict, the highest SAR against its limit, and the tests left. -->
<script lang="ts">
  import type { ProjectStatus } from '../api/types';
  import ProgressBar from '../components/ProgressBar.svelte';
  import Status from '../components/Status.svelte';
  import { count, fileName, grouped, sar } from '../lib/format';
  import { go, inspect } from '../lib/navigation.svelte';

  let { project }: { project: ProjectStatus } = $props();
</script>

<header aria-label="Project">
  <div class="device">
    <p class="name truncate" title={project.device}>{project.device}</p>
    <p class="label truncate" title={project.path}>
      {fileName(project.path)} · {count(project.head, 'event')}
    </p>
  </div>
  <button type="button" title="Show the plan" onclick={() => go('plan')}
    ><Status status={project.verdict} pill /></button
  >
  {#if project.verdict === 'exceeds_limit' && !project.highest.some(({ over_limit }) => over_limit)}
    <button
      type="button"
      class="figure"
      title="A combination, another radio or a power density"
      onclick={() => go('what-if')}
    >
      <span class="label">Above the limit</span><strong class="over">Another result</strong>
    </button>
  {/if}
  {#each project.highest as highest (highest.mass)}
    <button
      type="button"
      class="figure"
      title="Show this result"
      onclick={() => inspect({ test: highest.test })}
    >
      <span class="label">Highest reported {highest.mass} SAR</span>
      <span class="inline">
        <span
          ><strong class:over={highest.over_limit}
            >{highest.scaled ? '' : '≥ '}{sar(highest.reported_sar)}</strong
          > <span class="muted">of {highest.limit.toFixed(1)} W/kg</span></span
        >
        <span class="gauge"
          ><ProgressBar
            label="Share of the limit"
            share={highest.share}
            tone={highest.over_limit ? 'bad' : 'accent'}
          /></span
        >
      </span>
    </button>
  {:else}
    <div class="figure">
      <span class="label">Highest reported SAR</span><span class="muted">No result yet</span>
    </div>
  {/each}
  <button type="button" class="figure" title="Show what to measure" onclick={() => go('next')}>
    <span class="label">Tests left</span>
    <span>
      {#if project.required + project.waiting === 0}
        <strong>None</strong>
      {:else}
        <strong>{grouped(project.required)}</strong> required
        {#if project.waiting}<span class="muted">· {grouped(project.waiting)} waiting</span>{/if}
      {/if}
    </span>
  </button>
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-4);
    height: 54px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
    background: var(--chrome);
    line-height: 1.35;
    contain: strict;
  }
  .device {
    flex: 1;
    min-width: 0;
  }
  .name {
    font-size: 14px;
    font-weight: 600;
  }
  .label {
    color: var(--text-3);
    font-size: var(--text-xs);
    font-variant-numeric: normal;
  }
  .figure {
    display: flex;
    flex: none;
    flex-direction: column;
    align-items: flex-start;
    padding-left: var(--space-4);
    border-left: 1px solid var(--line-strong);
    font-variant-numeric: tabular-nums;
  }
  button:hover .label {
    color: var(--accent);
  }
  .gauge {
    width: 52px;
  }
  .over {
    color: var(--bad);
  }
</style>
