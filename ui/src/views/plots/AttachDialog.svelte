<!-- @component Attaches scan files to a result. -->
<script lang="ts">
  import { Action } from '../../api/action.svelte';
  import { call } from '../../api/call';
  import { pickFiles } from '../../api/host';
  import { query } from '../../api/query.svelte';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Notice from '../../components/Notice.svelte';
  import NumberField from '../../components/NumberField.svelte';
  import SelectField from '../../components/SelectField.svelte';
  import TextField from '../../components/TextField.svelte';
  import { count, fileName } from '../../lib/format';
  import { toast } from '../../lib/toasts.svelte';

  interface Props {
    /** What the list of results is narrowed to at first. */
    search?: string;
    onclose: () => void;
    /** Gets the plot of the first scan. */
    onattached?: (plot: string) => void;
  }

  const SCAN_FILES = [{ name: 'Scan table', extensions: ['csv', 'txt', 'tsv', 'xlsx', 'xls', 'ods'] }];

  let { search = '', onclose, onattached }: Props = $props();
  let paths = $state<string[]>([]);
  let chosen = $state('');
  let duty = $state<number | null>(null);
  let probeDistance = $state<number | null>(null);
  const save = new Action();
  const targets = query('scan_targets', () => ({}));

  const words = $derived(search.toLowerCase().split(/[\s,]+/));
  const matching = $derived(
    (targets.value ?? []).filter(({ label }) => words.every((word) => label.toLowerCase().includes(word))),
  );
  // Never the first of several by default: a scan on the wrong result would mislead the rules.
  const target = $derived(matching.length === 1 ? matching[0] : matching.find(({ test }) => test === chosen));
  const options = $derived([
    ...(matching.length === 1
      ? []
      : [{ value: '', label: `Choose among ${count(matching.length, 'result')}` }]),
    ...matching.map(({ test, label }) => ({ value: test, label })),
  ]);

  async function choose() {
    const picked = await pickFiles({ title: 'Choose scans', filters: SCAN_FILES });
    if (picked.length > 0) paths = picked;
  }

  async function attach() {
    if (!target) return;
    const request = {
      paths,
      to: target.test,
      duty_percent: target.recorded ? null : duty,
      probe_distance_mm: probeDistance,
    };
    await save.run(async () => {
      const { plots, not_added } = await call('attach_scans', request, { label: 'Reading the scans' });
      toast(`Attached ${count(paths.length, 'scan')}.`);
      for (const why of not_added) toast(why, { tone: 'bad' });
      if (plots[0]) onattached?.(plots[0]);
      onclose();
    });
  }
</script>

<Dialog
  title="Attach scans"
  subtitle="The files are stored in the project, byte for byte."
  width={640}
  {onclose}
  onsubmit={attach}
>
  <div class="inline">
    <Button onclick={() => save.run(choose)}>Choose files…</Button>
    <span class="truncate" class:muted={paths.length === 0}>
      {paths.map(fileName).join(', ') || 'Tables of X, Y, perhaps Z, and SAR'}
    </span>
  </div>
  <TextField label="Find the result" name="search" bind:value={search} placeholder="Main 802.11a Back" />
  <SelectField
    label="Result"
    name="to"
    bind:value={() => target?.test ?? '', (test) => (chosen = test)}
    {options}
  />
  {#if target && !target.recorded}
    <NumberField
      label="Duty"
      name="duty"
      unit="%"
      hint="This area scan is not recorded yet, so the peak of the file becomes its value."
      required
      bind:value={duty}
      error={save.errorAt('duty')}
    />
  {/if}
  <NumberField
    label="Probe distance"
    name="probe_distance"
    unit="mm"
    hint="Only for an area scan whose file gives no depth. Clause 6.1 needs it."
    bind:value={probeDistance}
    error={save.errorAt('probe_distance')}
  />
  {#if save.errorBesides('duty', 'probe_distance')}<Notice tone="bad">{save.error?.message}</Notice>{/if}
  {#snippet actions()}
    <Button type="submit" variant="primary" writes disabled={save.busy || !target || paths.length === 0}
      >Attach</Button
    >
  {/snippet}
</Dialog>
