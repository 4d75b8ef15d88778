<!-- @component An event's number. It opens the record in the side panel. -->
<script lang="ts">
  import { inspect } from '../lib/navigation.svelte';

  let { seq, label }: { seq: number; label?: string } = $props();

  function open(event: MouseEvent & { currentTarget: HTMLElement }) {
    event.stopPropagation();
    inspect({ record: seq }, { follow: event.currentTarget.closest('.inspector') !== null });
  }
</script>

<button type="button" class="link" title="Open record {seq}" data-record={seq} onclick={open}
  >{label ?? `#${seq}`}</button
>
