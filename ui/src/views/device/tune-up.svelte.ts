// One antenna's tune-up table in one power state: what is recorded, with what is typed over it.
import type { Result } from '../../api/call';
import { keyOf, type Draft, type Edit, type Place } from './draft.svelte';

export type Grid = Result<'tune_up_grid'>;
export type Column = Grid['columns'][number];

const isException = ({ configuration, channels }: Place) =>
  channels.length > 0 || configuration.rate != null || configuration.resource_unit != null;

export class TuneUpTable {
  readonly #read: () => { grid: Grid; draft: Draft; problems: Record<string, string> };

  constructor(read: () => { grid: Grid; draft: Draft; problems: Record<string, string> }) {
    this.#read = read;
  }

  readonly grid = $derived.by(() => this.#read().grid);
  readonly #draft = $derived.by(() => this.#read().draft);
  readonly #rows = $derived(Object.fromEntries(this.grid.rows.map((row) => [keyOf(row), row])));

  readonly antenna = $derived(
    this.grid.antennas.find((name) => name === this.#draft.shown.antenna) ?? this.grid.antennas[0] ?? '',
  );
  readonly state = $derived(this.grid.states.find((name) => name === this.#draft.shown.state) ?? null);
  readonly unit = $derived(this.#draft.shown.unit ?? this.grid.unit);

  /** The rows for some channels, one rate or one resource unit. */
  readonly exceptions = $derived.by(() => {
    const places: Place[] = Object.values({ ...this.#rows, ...this.#draft.edits });
    const isHere = ({ configuration }: Place) =>
      configuration.antenna === this.antenna && (configuration.state ?? null) === this.state;
    return places.filter((place) => isHere(place) && isException(place));
  });

  place(band: Place['band'], { mode, bandwidth_mhz }: Column): Place {
    return {
      configuration: { antenna: this.antenna, state: this.state, mode, bandwidth_mhz },
      band,
      channels: [],
    };
  }

  recorded(place: Place): string {
    const row = this.#rows[keyOf(place)];
    return (this.unit === 'dBm' ? row?.dbm : row?.mw) ?? '';
  }

  /** As typed, with its unit if that is not the one on show. */
  text(place: Place): string {
    const edit = this.#draft.edits[keyOf(place)];
    if (!edit) return this.recorded(place);
    return edit.unit !== this.unit && /\d$/.test(edit.text) ? `${edit.text} ${edit.unit}` : edit.text;
  }

  /** What fills in where a power state has no value of its own. */
  inherited(place: Place): string {
    return this.state === null
      ? ''
      : this.text({ ...place, configuration: { ...place.configuration, state: null } });
  }

  /** The rows under the grid that are about this cell. */
  exceptionsOf({ band, configuration: { mode, bandwidth_mhz } }: Place): Place[] {
    const isOfCell = ({ configuration: it }: Place) => it.mode === mode && it.bandwidth_mhz === bandwidth_mhz;
    return this.exceptions.filter((row) => row.band === band && isOfCell(row) && this.text(row) !== '');
  }

  isEdited(place: Place): boolean {
    return keyOf(place) in this.#draft.edits;
  }

  problem(place: Place): string | undefined {
    return this.isEdited(place) ? this.#read().problems[keyOf(place)] : undefined;
  }

  type({ configuration, band, channels }: Place, text: string) {
    this.take({ configuration, band, channels, text, unit: this.unit });
  }

  take(edit: Edit) {
    const key = keyOf(edit);
    const row = this.#rows[key];
    const recorded = (edit.unit === 'dBm' ? row?.dbm : row?.mw) ?? '';
    if (edit.text === recorded) Reflect.deleteProperty(this.#draft.edits, key);
    else this.#draft.edits[key] = edit;
  }
}
