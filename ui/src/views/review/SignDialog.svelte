<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFile, pickSavePath } from '../../api/host';
  import type { Head, KeyView, RoleStanding } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { session } from '../../lib/session.svelte';
  import { toast } from '../../lib/toasts.svelte';

  /** `head` is what the signer had before them. If the project changes meanwhile, nothing is signed. */
  let { role, head, onclose }: { role: RoleStanding; head: Head; onclose: () => void } = $props();

  const filters = [{ name: 'Signing key', extensions: ['sarkey'] }];
  const work = new Action();
  /** `null` while a new key is being named. */
  let key = $state.raw<KeyView | null>();
  let hasUsualKey = $state(true);
  let name = $state(session.settings?.user ?? '');
  let meaning = $state(untrack(() => role.usual_meaning));

  onMount(() =>
    work.run(async () => {
      key = await call('signing_key', {});
      hasUsualKey = key !== null;
    }),
  );

  async function chooseKey() {
    const path = await pickFile({ title: 'Choose your signing key', filters });
    if (path !== undefined) key = await call('signing_key', { path });
  }

  async function makeKey() {
    const picker = { title: 'Save your signing key', filters, name: `${name}.sarkey` };
    const path = hasUsualKey ? await pickSavePath(picker) : null;
    if (path === undefined) return;
    key = await call('create_signing_key', { name, path });
    hasUsualKey = true;
  }

  async function sign({ path, name }: KeyView) {
    await call('sign_off', { key: path, role: role.role, meaning, seen: head.seq });
    toast(`${name} signed as ${role.role}.`);
    onclose();
  }
</script>

<Dialog
  title="Sign as {role.role}"
  subtitle="The project up to event {head.seq}. Anything recorded later supersedes the sign-off."
  width={580}
  {onclose}
  onsubmit={() => work.run(() => (key ? sign(key) : makeKey()))}
>
  {#if session.project?.verdict !== 'compliant'}
    <Notice tone="warn">The project is not compliant as it stands. The report will say so.</Notice>
  {/if}
  {#if key}
    <dl class="facts">
      <dt>Signer</dt>
      <dd><strong>{key.name}</strong></dd>
      <dt>Fingerprint</dt>
      <dd class="mono">{key.fingerprint}</dd>
      <dt>Key file</dt>
      <dd class="small">{key.path}</dd>
    </dl>
  {:else if key === null}
    <TextField
      label="Name on the key"
      bind:value={name}
      hint="Your sign-offs carry it. The key stays outside every project, and whoever has its file can sign."
      error={work.errorAt('name')}
      {@attach (input: HTMLInputElement) => input.focus()}
    />
  {/if}
  <div class="inline">
    <Button small onclick={() => work.run(chooseKey)}>Choose a key file…</Button>
    {#if key !== null}<Button small onclick={() => (key = null)}>Make another key…</Button>{/if}
  </div>
  {#if key}
    <TextField label="Meaning" lines={2} bind:value={meaning} error={work.errorAt('meaning')} />
  {/if}
  {#if work.errorBesides('name', 'meaning')}<Notice tone="bad">{work.error?.message}</Notice>{/if}
  {#snippet actions()}
    <Button type="submit" variant="primary" disabled={work.busy || key === undefined}
      >{key === null ? 'Make the key' : 'Sign'}</Button
    >
  {/snippet}
</Dialog>
