import { tick } from 'svelte';
import type { NextGroup, NextTest } from '../../api/types';

export type Line = NextGroup | NextTest;
export const isGroup = (line: Line): line is NextGroup => 'tests' in line;

/** The rows of the Next table, and which of them is being typed in. */
export class Cursor {
  readonly #groups: () => NextGroup[];
  readonly #scrollTo: (index: number) => void;
  /** The test that was chosen last. It may have left the list since. */
  wantedId = $state<string>();

  constructor(groups: () => NextGroup[], scrollTo: (index: number) => void) {
    this.#groups = groups;
    this.#scrollTo = scrollTo;
  }

  #drawn: Record<string, NextTest> = {};

  /** A test that has not changed stays the same object, so that its row is not drawn again. */
  readonly groups = $derived.by(() => {
    const before = this.#drawn;
    this.#drawn = {};
    const reused = (next: NextTest) => {
      const content = JSON.stringify(next);
      return (this.#drawn[content] = before[content] ?? next);
    };
    return this.#groups().map((group) => ({ ...group, tests: group.tests.map(reused) }));
  });
  readonly tests = $derived(this.groups.flatMap((group) => group.tests));
  readonly lines = $derived(this.groups.flatMap((group): Line[] => [group, ...group.tests]));
  readonly current = $derived(this.tests.find(({ test }) => test.id === this.wantedId) ?? this.tests[0]);

  async moveTo(target: NextTest | undefined, field = target?.value?.name) {
    if (!target) return;
    const { id } = target.test;
    this.wantedId = id;
    const index = this.lines.findIndex((line) => !isGroup(line) && line.test.id === id);
    this.#scrollTo(index === 1 ? 0 : index);
    // A row that was out of sight is drawn a frame or two after the scroll.
    for (let frame = 0; frame < 10 && this.wantedId === id; frame++) {
      await (frame === 0 ? tick() : new Promise(requestAnimationFrame));
      const row = document.querySelector(`[data-key="${id}"]`);
      const input =
        row?.querySelector<HTMLElement>(`[name="${field}"]`) ??
        row?.querySelector<HTMLElement>('input, button');
      input?.focus({ preventScroll: true });
      if (input && document.activeElement === input) return;
    }
  }

  step(from: NextTest, by: number) {
    return this.moveTo(this.tests[this.tests.indexOf(from) + by]);
  }
}
