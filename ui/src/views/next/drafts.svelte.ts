import type { CallError } from '../../api/call';
import type { NextTest } from '../../api/types';
import { count } from '../../lib/format';
import { unrecorded } from '../../lib/unrecorded.svelte';

/** What was typed for each test and is not recorded yet. It outlives the view, but not the project. */
class Drafts {
  #typed = $state<Record<string, Record<string, string>>>({});
  refusals = $state<Record<string, CallError | undefined>>({});

  /** For how many tests. */
  get size(): number {
    return Object.values(this.#typed).filter((fields) => Object.values(fields).some((text) => text.trim()))
      .length;
  }

  clearAll() {
    this.#typed = {};
    this.refusals = {};
  }

  of(id: string): Record<string, string> {
    return this.#typed[id] ?? {};
  }

  set(id: string, field: string, text: string) {
    this.#typed[id] = { ...this.of(id), [field]: text };
    this.refusals[id] = undefined;
  }

  clear(id: string) {
    this.#typed[id] = {};
    this.refusals[id] = undefined;
  }

  /** The main value as typed. */
  value({ test, value }: NextTest): string {
    return (value && this.of(test.id)[value.name]) ?? '';
  }

  /** The duty factor as typed, or else as last recorded for this configuration. */
  duty({ test, duty }: NextTest): string {
    return duty ? (this.of(test.id)[duty.name] ?? duty.value) : '';
  }

  entry(next: NextTest) {
    const duty = next.duty ? { [next.duty.name]: this.duty(next) } : {};
    // A power that was typed before the unit was switched is out of sight, so it does not count.
    const inSight = ([name]: [string, string]) => next.test.kind !== 'power' || name === next.value?.name;
    const typed = Object.fromEntries(Object.entries(this.of(next.test.id)).filter(inSight));
    return { test: next.test.id, values: { ...typed, ...duty } };
  }
}

export const drafts = new Drafts();

unrecorded.watch({
  describe: () => (drafts.size > 0 ? `Next: what is typed for ${count(drafts.size, 'test')}` : undefined),
  discard: () => drafts.clearAll(),
});
