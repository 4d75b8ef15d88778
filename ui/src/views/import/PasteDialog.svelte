<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import TextField from '../../components/TextField.svelte';
  import { draft } from './draft.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let text = $state('');

  function submit() {
    if (!text.trim()) return;
    draft.addText(text);
    onclose();
  }
</script>

<Dialog title="Paste a table or a plot page" width={720} {onclose} onsubmit={submit}>
  <TextField
    label="Copied cells or text"
    lines={12}
    bind:value={text}
    hint="Copy the headings too. Cells are copied as shown, so a workbook keeps more digits."
  />
  {#snippet actions()}
    <Button type="submit" variant="primary" disabled={!text.trim()}>Preview</Button>
  {/snippet}
</Dialog>
