import { count } from './format';
import { toast } from './toasts.svelte';

export type Cell = string | number | null | undefined;

const NUMBER = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;
// A spreadsheet runs pasted text that starts like a formula, quoted or not.
const FORMULA = /^["\s]*[=+\-@＝＋－＠]/;

function inert(cell: Cell): string {
  const text = String(cell ?? '').replace(/[\t\r\n]+/g, ' ');
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}

function asHtml(rows: string[][]): string {
  const table = document.createElement('table');
  table.setAttribute('border', '1');
  table.setAttribute('cellspacing', '0');
  table.setAttribute('cellpadding', '4');
  for (const [index, cells] of rows.entries()) {
    const row = table.appendChild(document.createElement('tr'));
    for (const text of cells) row.appendChild(document.createElement(index ? 'td' : 'th')).textContent = text;
  }
  return `<meta charset="utf-8">${table.outerHTML}`;
}

function asTabs(rows: string[][]): string {
  const quoted = (text: string) => (text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((cells) => cells.map(quoted).join('\t')).join('\r\n');
}

function copy(flavours: Record<string, string>) {
  const fill = (event: ClipboardEvent) => {
    event.preventDefault();
    for (const [type, data] of Object.entries(flavours)) event.clipboardData?.setData(type, data);
  };
  // Unlike navigator.clipboard, this works after the rows have been fetched, when the click is over.
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (!copied) throw new Error('The clipboard is not available. Try again.');
}

/** Copies a table, its header first, so that it pastes as cells in Excel and as a table in Word. */
export function copyTable(table: Cell[][]) {
  const rows = table.map((cells) => cells.map(inert));
  copy({ 'text/plain': asTabs(rows), 'text/html': asHtml(rows) });
  toast(`Copied ${count(rows.length - 1, 'row')}. Paste into Excel or Word.`);
}

/** The text of a table on the page, for `copyTable`. */
export function cellsOf(table: HTMLTableElement): Cell[][] {
  const text = (cell: HTMLElement) => cell.querySelector('input')?.value ?? cell.innerText.trim();
  const rows: Cell[][] = [...table.rows].map(() => []);
  for (const [index, row] of [...table.rows].entries()) {
    for (const cell of row.cells) {
      const own = rows[index] ?? [];
      // The first place that no cell from a row above reaches down into.
      const first = [...own, undefined].indexOf(undefined);
      for (const covered of rows.slice(index, index + cell.rowSpan)) {
        for (let column = first; column < first + cell.colSpan; column++) covered[column] = '';
      }
      own[first] = text(cell);
    }
  }
  return rows;
}

/** Every table within `part`. Of several, each comes under the name of its section. */
export function cellsWithin(part: HTMLElement | undefined): Cell[][] {
  const tables = [...(part?.querySelectorAll('table') ?? [])];
  if (tables.length === 1) return tables.flatMap(cellsOf);
  return tables.flatMap((table) => [[table.closest('[aria-label]')?.ariaLabel], ...cellsOf(table)]);
}
