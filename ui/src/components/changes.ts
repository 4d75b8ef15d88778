import type { Change } from '../api/types';
import type { Cell } from '../lib/clipboard';
import { LOOKS } from '../lib/look';

/** Decisions that changed, for `CopyButton`. */
export function tableOfChanges(changes: Change[]): Cell[][] {
  const word = (ruling: Change['old']) => (ruling ? LOOKS[ruling.status].word : 'Not listed');
  return [
    ['Where', 'What', 'Tests', 'Was', 'Is', 'Clause', 'Reason'],
    ...changes.map((it) => [
      it.scope,
      it.detail,
      it.tests.length,
      word(it.old),
      word(it.new),
      it.new?.clause ?? '',
      it.new?.reason ?? '',
    ]),
  ];
}
