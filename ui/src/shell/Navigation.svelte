<script lang="ts">
  import UserRound from '@lucide/svelte/icons/user-round';
  import logo from '../../../src-tauri/icons/icon.svg';
  import { openDialog } from '../lib/dialogs.svelte';
  import { go } from '../lib/navigation.svelte';
  import { session } from '../lib/session.svelte';
  import { views } from '../views';
  import SettingsDialog from './SettingsDialog.svelte';

  let { current }: { current: string | undefined } = $props();

  const badges = $derived<Record<string, number | undefined>>({
    next: session.project?.required,
    review: session.project?.open_errors,
  });
</script>

<nav aria-label="Views">
  <p class="brand"><img src={logo} alt="" width="22" height="22" />SAR Ledger</p>
  <div class="views">
    {#each views as view, index (view.id)}
      {#if view.group !== views[index - 1]?.group}<p class="eyebrow">{view.group}</p>{/if}
      <button
        type="button"
        aria-current={view.id === current ? 'page' : undefined}
        disabled={view.group !== undefined && !session.isOpen}
        onclick={() => go(view.id)}
      >
        <view.icon size={15} />
        <span class="spacer">{view.label}</span>
        {#if badges[view.id]}<span class="badge" data-tone={view.id === 'review' ? 'bad' : 'accent'}
            >{badges[view.id]}</span
          >{/if}
      </button>
    {/each}
  </div>
  <button type="button" title="Your name, and other settings" onclick={() => openDialog(SettingsDialog, {})}>
    <UserRound size={15} />
    <span class="truncate">{session.settings?.user}</span>
  </button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 168px;
    padding: 0 var(--space-2) var(--space-2);
    border-right: 1px solid var(--line);
    background: var(--chrome);
    contain: strict;
    -webkit-user-select: none;
    user-select: none;
  }
  .brand {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: 54px;
    padding-left: 5px;
    font-size: 14px;
    font-weight: 600;
  }
  .views {
    flex: 1;
    overflow-y: auto;
  }
  .eyebrow {
    padding: var(--space-3) var(--space-2) var(--space-1);
  }
  button {
    display: flex;
    flex: none;
    align-items: center;
    gap: 10px;
    width: 100%;
    height: 29px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    color: var(--text-2);
    font-weight: 500;
  }
  button:enabled:hover {
    background: var(--hover);
  }
  button:disabled {
    opacity: 0.45;
  }
  button[aria-current]:enabled {
    background: var(--accent-soft);
    box-shadow: inset 0 0 0 1px var(--hover);
    color: var(--accent);
  }
  .badge {
    color: var(--tone);
    font-size: var(--text-sm);
    font-weight: 600;
  }
</style>
