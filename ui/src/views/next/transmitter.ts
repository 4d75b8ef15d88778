import type { NextTest } from '../../api/types';

/** The antenna or radio of a test with its configuration, as one line. */
export function transmitterOf({ test }: NextTest): string {
  return [test.source, test.configuration].filter(Boolean).join(', ');
}
