<script lang="ts">
  import { Action } from '../api/action.svelte';
  import { call } from '../api/call';
  import type { Theme } from '../api/types';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import SelectField from '../components/SelectField.svelte';
  import TextField from '../components/TextField.svelte';
  import { session } from '../lib/session.svelte';

  const THEMES: { value: Theme; label: string }[] = [
    { value: 'system', label: 'As the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ];

  let { onclose }: { onclose: () => void } = $props();
  let user = $state(session.settings?.user ?? '');
  let theme = $state(session.settings?.theme ?? 'system');
  const save = new Action();

  async function submit() {
    if (await save.run(() => call('change_settings', { user, theme }))) onclose();
  }
</script>

<Dialog title="Settings" width={420} {onclose} onsubmit={submit}>
  <TextField
    label="Your name"
    bind:value={user}
    hint="Recorded with everything that you enter from now on."
    error={save.errorAt('user')}
  />
  <SelectField label="Appearance" bind:value={theme} options={THEMES} />
  {#if save.errorBesides('user')}<Notice tone="bad">{save.errorBesides('user')}</Notice>{/if}
  {#snippet actions()}<Button type="submit" variant="primary">Save</Button>{/snippet}
</Dialog>
