<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import { dialogs } from '../lib/dialogs.svelte';
  import { navigation } from '../lib/navigation.svelte';
  import { session } from '../lib/session.svelte';
  import { views } from '../views';
  import Banners from './Banners.svelte';
  import { connectDesktop, desktop, oncontextmenu, onkeydown } from './desktop.svelte';
  import Header from './Header.svelte';
  import Messages from './Messages.svelte';
  import Navigation from './Navigation.svelte';
  import UnrecordedDialog from './UnrecordedDialog.svelte';

  connectDesktop();

  const available = $derived(views.filter(({ group }) => session.isOpen || !group));
  const view = $derived(available.find(({ id }) => id === navigation.view) ?? available[0]);
</script>

<svelte:window {onkeydown} {oncontextmenu} />

{#if desktop.ready}
  <div class="app" data-ready>
    <Navigation current={view?.id} />
    <div class="work">
      {#if session.project}
        <Header project={session.project} />
        <Banners project={session.project} />
      {/if}
      <div class="panes">
        <!-- Nothing that was typed or chosen for one project carries over to the next. -->
        {#key `${view?.id} ${session.openings}`}
          <main>
            <svelte:boundary onerror={(error) => reportError(error)}>
              {#await view?.load() then loaded}{#if loaded}<loaded.default />{/if}{/await}
              {#snippet failed(error, reset)}
                <EmptyState icon={OctagonAlert} title="This view could not be shown">
                  Nothing in the project was changed. {error}
                  {#snippet actions()}<Button onclick={reset}>Try again</Button>{/snippet}
                </EmptyState>
              {/snippet}
            </svelte:boundary>
          </main>
        {/key}
        {#if session.project && navigation.inspected}
          {#await import('./Inspector.svelte') then { default: Inspector }}<Inspector
              inspected={navigation.inspected}
            />{/await}
        {/if}
      </div>
    </div>
  </div>
{/if}

{#if dialogs.open}
  {#key dialogs.open}
    <dialogs.open.component {...dialogs.open.props} onclose={() => (dialogs.open = undefined)} />
  {/key}
{/if}

<UnrecordedDialog />
<Messages />

{#if desktop.dragging}
  <div class="drop">
    <EmptyState icon={Download} title="Drop to open or import"
      >A project, a device file, or tables of results.</EmptyState
    >
  </div>
{/if}

<style>
  .app {
    display: flex;
    height: 100%;
  }
  .work {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  .panes {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  main {
    flex: 1;
    min-width: 0;
    overflow: auto;
  }
  .drop {
    position: fixed;
    z-index: 20;
    display: flex;
    inset: var(--space-3);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-lg);
    background: var(--accent-soft);
    opacity: 0.95;
    pointer-events: none;
  }
</style>
