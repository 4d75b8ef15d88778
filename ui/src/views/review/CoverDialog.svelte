<script lang="ts">
  import { untrack } from 'svelte';
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFile } from '../../api/host';
  import type { Lab } from '../../api/types';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import TextField from '../../components/TextField.svelte';
  import { fileName } from '../../lib/format';

  let { lab, onclose }: { lab: Lab | null; onclose: () => void } = $props();

  const FIELDS = ['name', 'address', 'report_number', 'applicant'];
  const save = new Action();
  const form = $state(
    untrack(() => ({
      name: lab?.name ?? '',
      address: lab?.address ?? '',
      report_number: lab?.report_number ?? '',
      applicant: lab?.applicant ?? '',
      logo: null as string | null,
      keep_logo: Boolean(lab?.logo_sha256),
    })),
  );

  async function chooseLogo() {
    const filters = [{ name: 'PNG or JPEG', extensions: ['png', 'jpg', 'jpeg'] }];
    form.logo = (await pickFile({ title: 'Choose a logo', filters })) ?? form.logo;
  }

  async function submit() {
    if (await save.run(() => call('set_lab', { ...form }))) onclose();
  }
</script>

<Dialog
  title="The report's cover"
  subtitle="It is recorded in the project, so set it before anyone signs."
  width={540}
  {onclose}
  onsubmit={submit}
>
  <TextField label="Lab's name" bind:value={form.name} error={save.errorAt('name')} />
  <TextField label="Address" lines={2} bind:value={form.address} error={save.errorAt('address')} />
  <TextField label="Report number" bind:value={form.report_number} error={save.errorAt('report_number')} />
  <TextField label="Applicant" lines={2} bind:value={form.applicant} error={save.errorAt('applicant')} />
  <div class="inline">
    <Button small onclick={chooseLogo}>Choose a logo…</Button>
    <span class="muted truncate spacer">
      {form.logo ? fileName(form.logo) : form.keep_logo ? 'The recorded logo stays' : 'No logo'}
    </span>
    {#if form.logo || form.keep_logo}
      <Button small variant="quiet" onclick={() => Object.assign(form, { logo: null, keep_logo: false })}
        >Remove</Button
      >
    {/if}
  </div>
  {#if save.errorBesides(...FIELDS)}<Notice tone="bad">{save.error?.message}</Notice>{/if}
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={save.busy}>Record</Button>
  {/snippet}
</Dialog>
