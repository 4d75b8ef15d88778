<!-- @component The side panel: why a test has its status, or one record. Any view can open it. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import RecordPanel from '../inspect/RecordPanel.svelte';
  import WhyPanel from '../inspect/WhyPanel.svelte';
  import { navigation, type Inspected } from '../lib/navigation.svelte';

  let { inspected }: { inspected: Inspected } = $props();
  const title = $derived('test' in inspected ? 'Why' : `Record #${inspected.record}`);
</script>

<aside class="inspector" aria-label={title}>
  <header class="inline">
    {#if navigation.trail.length > 1}
      <Button
        variant="quiet"
        icon={ArrowLeft}
        title="Back"
        onclick={() => (navigation.trail = navigation.trail.slice(0, -1))}
      />
    {/if}
    <h1 class="spacer">{title}</h1>
    <Button variant="quiet" icon={X} title="Close the panel" onclick={() => (navigation.trail = [])} />
  </header>
  <div class="body">
    {#if 'test' in inspected}<WhyPanel id={inspected.test} />{:else}<RecordPanel
        seq={inspected.record}
      />{/if}
  </div>
</aside>

<style>
  aside {
    display: flex;
    flex: none;
    flex-direction: column;
    width: var(--panel);
    border-left: 1px solid var(--line);
    background: var(--surface-2);
  }
  header {
    flex: none;
    height: 49px;
    padding: 0 var(--space-2) 0 var(--space-4);
    border-bottom: 1px solid var(--line);
  }
  header > :global(button:first-child) {
    margin-left: calc(-1 * var(--space-2));
  }
  .body {
    flex: 1;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
</style>
