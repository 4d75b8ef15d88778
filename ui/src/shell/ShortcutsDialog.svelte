<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import type { Menu } from './commands';

  let { menus, onclose }: { menus: Menu[]; onclose: () => void } = $props();

  const shortcuts = $derived([
    { label: 'Record, and go to the next test', shortcut: 'Enter' },
    { label: 'Previous or next row', shortcut: '↑+↓' },
    { label: 'Close the side panel or a dialog', shortcut: 'Esc' },
    ...menus
      .flatMap((menu) => menu.commands)
      .flatMap((command) =>
        command?.shortcut ? [{ label: command.label.replace('…', ''), shortcut: command.shortcut }] : [],
      ),
  ]);
</script>

<Dialog title="Keyboard shortcuts" width={720} {onclose}>
  <dl>
    {#each shortcuts as { label, shortcut } (label)}
      <div class="inline">
        <dt class="spacer">{label}</dt>
        <dd>
          {#each shortcut.split('+') as key (key)}<kbd>{key}</kbd>{/each}
        </dd>
      </div>
    {/each}
  </dl>
</Dialog>

<style>
  dl {
    columns: 2;
    column-gap: var(--space-6);
  }
  div {
    height: var(--row);
    border-bottom: 1px solid var(--line);
    break-inside: avoid;
  }
  dd {
    display: flex;
    gap: 3px;
  }
</style>
