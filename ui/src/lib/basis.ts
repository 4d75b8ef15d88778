import type { Basis } from '../api/types';

/** How far a rule's source was checked. */
export const BASES: Record<Basis, string> = {
  text: 'Read in the source',
  quoted: 'Quoted from secondary material',
  unverified: 'Unverified lab practice',
  project: 'Not a rule',
};
