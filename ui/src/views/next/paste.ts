import type { NextTest } from '../../api/types';
import { count } from '../../lib/format';
import { toast } from '../../lib/toasts.svelte';
import { drafts } from './drafts.svelte';

/** Pasted values are only drafts: each is seen beside its test, and recorded with Enter. */
export function fillDown(below: NextTest[], values: string[]) {
  const unlike = below.findIndex(({ value }) => value?.name !== below[0]?.value?.name);
  const rows = below.slice(0, unlike < 0 ? undefined : unlike).slice(0, values.length);
  if (values.length > rows.length || values.some((text) => text.includes('\t'))) {
    const most = count(rows.length, 'value');
    return toast(`Paste one column of at most ${most} here. Import takes whole tables.`, { tone: 'bad' });
  }
  rows.forEach(({ test, value }, index) => value && drafts.set(test.id, value.name, values[index] ?? ''));
}
