import type { FilePlace, ImportMapping, ImportSource } from '../../api/types';

/** What is about to be imported. It outlives the view, so that the plan can be looked at meanwhile. */
class Draft {
  sources = $state.raw<ImportSource[]>([]);
  mapping = $state.raw<ImportMapping>({});
  reason = $state('');
  /** The lab's mapping, which also holds for the next import. */
  saved = $state.raw<{ path: string; mapping: ImportMapping }>();
  #project: unknown;
  #pastes = 0;

  /** What was chosen for one project is never offered to another. */
  belongTo(project: unknown) {
    if (project !== this.#project) this.clear();
    this.#project = project;
  }

  addFiles(paths: string[]) {
    const others = this.sources.filter((source) => !paths.includes(source.name));
    this.sources = [...others, ...paths.map((name) => ({ name }))];
  }

  addText(text: string) {
    this.sources = [...this.sources, { name: `Pasted text ${++this.#pastes}.txt`, text }];
  }

  remove(name: string) {
    this.sources = this.sources.filter((source) => source.name !== name);
    if (this.sources.length === 0) this.clear();
  }

  answer(section: string, key: string, value: string) {
    this.mapping = { ...this.mapping, [section]: { ...this.mapping[section], [key]: value } };
  }

  forget(section: string, key: string) {
    const kept = Object.entries(this.mapping[section] ?? {}).filter(([own]) => own !== key);
    this.mapping = { ...this.mapping, [section]: Object.fromEntries(kept) };
  }

  /** Answers that were not saved go too: the next file's "Power" may be in another unit. */
  clear() {
    this.sources = [];
    this.mapping = this.saved?.mapping ?? {};
    this.reason = '';
    this.#pastes = 0;
  }
}

export const draft = new Draft();

/** `results.xlsx › SAR › H12`. */
export function placeText({ file, sheet, page, line, row, column }: FilePlace, withFile = true): string {
  const cell = row && (column ? `${column}${row}` : `row ${row}`);
  const parts = [withFile && file, sheet, page && `page ${page}`, line && `line ${line}`, cell];
  return parts.filter(Boolean).join(' › ') || file;
}
