// What has been typed into the Device view and is not recorded yet. It outlives a visit to another view.
import type { Args, Result } from '../../api/call';
import type { Device } from '../../api/types';
import { count } from '../../lib/format';
import { unrecorded } from '../../lib/unrecorded.svelte';
import { toDevice, toForm, type DeviceForm } from './form';

export type Edit = Result<'tune_up_exception'>;
export type Place = Pick<Edit, 'configuration' | 'band' | 'channels'>;
export type Tab = 'tune-up' | 'positions' | 'antennas' | 'simultaneous' | 'settings';

/** The same for a row of the tune-up table and for an edit of it. */
export function keyOf({ configuration: it, band, channels }: Place): string {
  return JSON.stringify([
    it.antenna,
    it.state ?? null,
    it.mode,
    it.bandwidth_mhz,
    it.rate ?? null,
    it.resource_unit ?? null,
    band,
    channels,
  ]);
}

export class Draft {
  form: DeviceForm;
  /** The recorded device that the form started from. */
  base: Result<'device'>;
  edits = $state<Record<string, Edit>>({});
  tab = $state<Tab>('tune-up');
  /** Which tune-up table is shown, and how. */
  shown = $state<{ antenna?: string; state: string | null; unit?: Edit['unit'] }>({ state: null });

  constructor(base: Result<'device'>) {
    this.base = $state.raw(base);
    this.form = $state(toForm(base.device));
  }

  readonly #unchanged = $derived.by(() => JSON.stringify(toDevice(toForm(this.base.device))));

  readonly change: Args<'check_device_change'> = $derived.by(() => {
    const device = toDevice(this.form);
    return {
      device: JSON.stringify(device) === this.#unchanged ? null : device,
      tune_up: Object.values(this.edits),
    };
  });

  get isDirty(): boolean {
    return this.change.device != null || this.change.tune_up.length > 0;
  }

  /** Such as `the device and 2 tune-up values`. */
  get changed(): string {
    const { device, tune_up } = this.change;
    const parts = [device && 'the device', tune_up.length > 0 && count(tune_up.length, 'tune-up value')];
    return parts.filter(Boolean).join(' and ');
  }

  /** Follows the recorded device, unless that would lose what was typed. */
  follow(recorded: Result<'device'>) {
    if (recorded.seq !== this.base.seq && !this.change.device) this.#startFrom(recorded);
  }

  load(device: Device) {
    this.form = toForm(device);
  }

  discard(recorded: Result<'device'>) {
    this.#startFrom(recorded);
    this.edits = {};
  }

  #startFrom(recorded: Result<'device'>) {
    this.base = recorded;
    this.load(recorded.device);
  }
}

let present = $state.raw<Draft>();

/** The open project's draft. */
export function draftOf(recorded: Result<'device'>): Draft {
  // Made inside a component, its derived values would stop following once that component is gone.
  if (!present) $effect.root(() => void (present = new Draft(recorded)));
  return present ?? new Draft(recorded);
}

unrecorded.watch({
  describe: () => (present?.isDirty ? `Device: changes to ${present.changed}` : undefined),
  discard: () => (present = undefined),
});
