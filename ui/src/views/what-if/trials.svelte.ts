// What is being supposed. It outlives a visit to another view, and is never recorded by itself.
import type { Result } from '../../api/call';
import type { Supposition } from '../../api/types';
import { count } from '../../lib/format';
import { unrecorded } from '../../lib/unrecorded.svelte';

export type Choices = Result<'what_if_choices'>;
export type TuneUpTrial = Extract<Supposition, { kind: 'tune_up' }>;
export type ResultTrial = Extract<Supposition, { kind: 'result' }>;
export type DistanceTrial = Omit<Extract<Supposition, { kind: 'distance' }>, 'mm'> & { mm: number | null };
/** A supposition whose value may still be missing. */
export type Trial = TuneUpTrial | DistanceTrial | ResultTrial;

export function isComplete(trial: Trial): trial is Supposition {
  if (trial.kind === 'distance') return trial.mm !== null;
  return (trial.kind === 'tune_up' ? trial.power : trial.value).trim() !== '';
}

class Trials {
  list = $state<Trial[]>([]);
  withdraw = $state(true);
}

export const trials = new Trials();

unrecorded.watch({
  describe() {
    const { length } = trials.list.filter(isComplete);
    return length > 0 ? `What if: ${count(length, 'supposition')}` : undefined;
  },
  discard: () => Object.assign(trials, { list: [], withdraw: true }),
});

/** Each distinct value once, as the options of a list. */
export function optionsOf<Value>(values: Value[], none = '') {
  const distinct = values.filter((value, index) => values.indexOf(value) === index);
  return distinct.map((value) => ({ value, label: String(value ?? none) }));
}
