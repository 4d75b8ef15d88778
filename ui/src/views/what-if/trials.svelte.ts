// What is being supposed. It outlives a visit to another view, and is never recorded by itself.
import type { Result } from '../../api/call';
import type { Supposition } from '../../api/types';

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

const byProject: Record<string, Trials> = {};

export const trialsOf = (path: string) => (byProject[path] ??= new Trials());

/** Each distinct value once, as the options of a list. */
export function optionsOf<Value>(values: Value[], none = '') {
  const distinct = values.filter((value, index) => values.indexOf(value) === index);
  return distinct.map((value) => ({ value, label: String(value ?? none) }));
}
