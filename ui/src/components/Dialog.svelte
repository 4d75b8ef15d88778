<!-- @component A modal form, open for as long as it is rendered. Enter submits it and Escape closes it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    width?: number;
    onclose: () => void;
    onsubmit?: () => void;
    children: Snippet;
    /** The buttons after Cancel. Give the main one `type="submit"`. */
    actions?: Snippet;
  }

  let { title, subtitle, width = 480, onclose, onsubmit, children, actions }: Props = $props();

  function modal(dialog: HTMLDialogElement) {
    const opener = document.activeElement;
    dialog.showModal();
    const first =
      dialog.querySelector<HTMLElement>('[data-autofocus]') ??
      dialog.querySelector<HTMLElement>('.body :is(input, select, textarea):enabled');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    event.stopPropagation();
    onsubmit?.();
  }
</script>

<dialog {@attach modal} style:width="{width}px" aria-label={title} {onclose}>
  <form onsubmit={submit}>
    <header>
      <div>
        <h1>{title}</h1>
        {#if subtitle}<p class="muted">{subtitle}</p>{/if}
      </div>
      <Button variant="quiet" icon={X} title="Close" onclick={onclose} />
    </header>
    <div class="body stack">{@render children()}</div>
    <footer>
      <Button onclick={onclose}>{actions ? 'Cancel' : 'Close'}</Button>
      {@render actions?.()}
    </footer>
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 48px);
    max-height: none;
    /* Hung from the top, so that it does not jump as a preview grows. */
    margin-top: 7vh;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-lg);
    background: var(--raised);
    box-shadow: var(--shadow);
    color: var(--text);
    white-space: normal;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: 88vh;
  }
  header {
    display: flex;
    justify-content: space-between;
    gap: var(--space-4);
    padding: var(--space-4) var(--space-3) var(--space-2) 20px;
    overflow-wrap: anywhere;
  }
  .body {
    overflow: auto;
    padding: var(--space-2) 20px 20px;
  }
  .body > :global(*) {
    flex-shrink: 0;
  }
  footer {
    display: flex;
    justify-content: flex-end;
    gap: var(--space-2);
    padding: var(--space-3) 20px;
    border-top: 1px solid var(--line);
  }
</style>
