<!-- @component Content that is printed in place of the window, and never seen on screen. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();

  function outsideTheWindow(sheet: HTMLElement) {
    document.body.append(sheet);
    return () => sheet.remove();
  }
</script>

<div hidden><div class="printable" {@attach outsideTheWindow}>{@render children()}</div></div>
