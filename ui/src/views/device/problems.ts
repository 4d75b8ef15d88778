import type { Tab } from './draft.svelte';

/** The engine's refusal of a device. Its field is a path into the device file, like `exposure.1.name`. */
export class Problem {
  readonly message: string | undefined;
  readonly #path: string;

  constructor(refusal: { message: string; field: string | null } | null | undefined) {
    this.message = refusal?.message;
    this.#path = (refusal?.field ?? '').replace(/^device\./, '').replace(/\[(\d+)]/g, '.$1');
  }

  /** The message, if it is about this key or something within it. */
  at(...path: (string | number)[]): string | undefined {
    return `${this.#path}.`.startsWith(`${path.join('.')}.`) ? this.message : undefined;
  }

  get tab(): Tab {
    if (this.at('exposure')) return 'positions';
    if (this.at('antenna') ?? this.at('antennas')) return 'antennas';
    return (this.at('transmitter') ?? this.at('chains') ?? this.at('simultaneous'))
      ? 'simultaneous'
      : 'settings';
  }
}
