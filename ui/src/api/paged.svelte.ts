/**
 * The part of a long list that is fetched: the rows in sight, and some on each side.
 * Pass `range` to the endpoint, `show` to a DataTable's `onrange`, and `rows(answer)` as its rows.
 */
export class Paging {
  #size = $state(0);
  #firstPage = $state(0);
  #lastPage = $state(1);

  readonly range = $derived({
    offset: this.#firstPage * this.#size,
    limit: (this.#lastPage - this.#firstPage + 1) * this.#size,
  });

  /** `size` is about two screens of rows. */
  constructor(size = 60) {
    this.#size = size;
  }

  readonly show = (first: number, last: number) => {
    this.#firstPage = Math.max(0, Math.floor(first / this.#size - 0.5));
    this.#lastPage = Math.max(1, Math.floor(last / this.#size + 0.5));
  };

  rows<Row>(page: { total: number; offset: number; rows: Row[] } | undefined): (Row | undefined)[] {
    const rows = Array<Row | undefined>(page?.total ?? 0).fill(undefined);
    page?.rows.forEach((row, index) => (rows[page.offset + index] = row));
    return rows;
  }
}

/** The whole of a list, for copying or printing. */
export const EVERYTHING = { offset: 0, limit: 2 ** 31 };
