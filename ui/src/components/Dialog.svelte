<!-- @component A modal form, open for as long as it is rendered. Enter submits it and Escape closes it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack, type Snippet } from 'svelte';
  import { unrecorded } from '../lib/unrecorded.svelte';
  import Button from './Button.svelte';

  interface Props {
    title: string;
    subtitle?: string;
    width?: number;
    onclose: () => void;
    onsubmit?: () => unknown;
    children: Snippet;
    /** The buttons after Cancel. Give the main one `type="submit"`. */
    actions?: Snippet;
  }

  let { title, subtitle, width = 480, onclose, onsubmit, children, actions }: Props = $props();

  let isTypedIn = $state(false);

  $effect(() => {
    if (!isTypedIn) return;
    untrack(() => unrecorded.forms++);
    return () => void unrecorded.forms--;
  });

  function oninput({ target }: Event) {
    if (onsubmit && target instanceof Element && !target.matches('[type=search]')) isTypedIn = true;
  }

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

  // A search box would keep the browser from closing it.
  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    event.preventDefault();
    event.stopPropagation();
    onclose();
  }

  async function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    const form = event.currentTarget;
    event.preventDefault();
    event.stopPropagation();
    await onsubmit?.();
    await tick();
    form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }
</script>

<dialog {@attach modal} style:width="{width}px" aria-label={title} {onclose} {onkeydown}>
  <form onsubmit={submit} {oninput}>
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
