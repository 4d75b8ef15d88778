import type { Snippet } from 'svelte';
import type { Cell } from '../lib/clipboard';

export interface Column<Row> {
  /** With its unit, such as `SAR (W/kg)`. */
  title: string;
  /** Pixels. With `grow` this is the least width. */
  width: number;
  /** The column's share of any spare width. */
  grow?: number;
  number?: boolean;
  /** Left out when the table is too narrow for all columns, but still copied. */
  optional?: boolean;
  /** What is copied, and what is shown unless there is a `cell`. */
  text: (row: Row) => Cell;
  cell?: Snippet<[Row, Column<Row>]> | Snippet<[Row]>;
  /** For a `cell` that several columns share: which of them this is. */
  index?: number;
}

/** The header and the rows, for `CopyButton`. */
export function tableOf<Row>(columns: Column<Row>[], rows: readonly Row[]): Cell[][] {
  const titled = columns.filter((column) => column.title);
  return [
    titled.map((column) => column.title),
    ...rows.map((row) => titled.map((column) => column.text(row))),
  ];
}
