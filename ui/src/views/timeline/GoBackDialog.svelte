<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import { viewAsOf } from '../../lib/project';
  import { session } from '../../lib/session.svelte';

  let { onclose }: { onclose: () => void } = $props();
  let seq = $state(session.asOf);
  const show = new Action();
  const isEvent = $derived(seq !== null && Number.isInteger(seq) && seq > 0);

  async function submit() {
    if (await show.run(() => viewAsOf(seq))) onclose();
  }
</script>

<Dialog
  title="Go to an event"
  subtitle="Every view shows the project as it was then, read-only."
  width={420}
  {onclose}
  onsubmit={submit}
>
  <NumberField
    label="Event"
    bind:value={seq}
    hint="From 1 to {session.project?.head}."
    error={show.error?.message}
  />
  {#snippet actions()}<Button type="submit" variant="primary" disabled={!isEvent || show.busy}>Go back</Button
    >{/snippet}
</Dialog>
