<!-- @component Toasts, and the progress of slow calls. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { cancelCall } from '../api/host';
  import Button from '../components/Button.svelte';
  import ProgressBar from '../components/ProgressBar.svelte';
  import { TONE_ICONS } from '../lib/look';
  import { tasks } from '../lib/tasks.svelte';
  import { dismiss, toasts } from '../lib/toasts.svelte';

  // Calls are served in turn, so the oldest is the one at work.
  const task = $derived(tasks.slow[0]);

  /** An open dialog covers and disables the rest of the page, so messages go inside it. */
  function onTop(messages: HTMLElement) {
    void [toasts.length, task];
    const dialog = [...document.querySelectorAll('dialog[open]')].at(-1);
    const home = dialog ?? document.body;
    if (messages.parentElement !== home) home.append(messages);
    if (!dialog) return;
    const watcher = new MutationObserver(() => {
      if (dialog.isConnected) return;
      // Moving the messages is a mutation too, which must not call this again.
      watcher.disconnect();
      document.body.append(messages);
    });
    watcher.observe(document.body, { childList: true, subtree: true });
    return () => watcher.disconnect();
  }
</script>

<div>
  <div class="messages" aria-live="polite" {@attach onTop}>
    {#each toasts as { id, message, tone = 'good', action } (id)}
      {@const Glyph = TONE_ICONS[tone]}
      <div class="message toast" data-tone={tone}>
        <Glyph size={16} />
        <p>{message}</p>
        {#if action}<Button small onclick={() => (dismiss(id), action.run())}>{action.label}</Button>{/if}
        <Button small variant="quiet" icon={X} title="Dismiss" onclick={() => dismiss(id)} />
      </div>
    {/each}
    {#if task}
      <div class="message">
        <p>{task.label}…</p>
        <div class="bar">
          <ProgressBar
            label={task.label}
            share={task.progress?.total ? task.progress.done / task.progress.total : undefined}
          />
        </div>
        {#if task.progress}<Button small onclick={() => cancelCall(task.id)}>Cancel</Button>{/if}
      </div>
    {/if}
  </div>
</div>

<style>
  .messages {
    position: fixed;
    right: 0;
    bottom: var(--space-4);
    left: 0;
    z-index: 10;
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    pointer-events: none;
  }
  .message {
    display: flex;
    align-items: center;
    gap: 10px;
    max-width: 640px;
    min-height: 40px;
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--raised);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  .message > :global(svg) {
    color: var(--tone);
  }
  p {
    max-height: 40vh;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .bar {
    width: 160px;
    margin-right: var(--space-1);
  }
</style>
