import { untrack } from 'svelte';
import { session } from '../lib/session.svelte';
import { call, CallError, type Args, type CallOptions, type Endpoint, type Result } from './call';

export interface Query<Name extends Endpoint> {
  /** The latest answer. It stays while the next one is on its way, so that nothing flickers. */
  readonly value: Result<Name> | undefined;
  readonly error: CallError | undefined;
  readonly loading: boolean;
  /** Takes the answer to `args` at `revision` that came with another call, and so saves asking for it. */
  show(answer: Result<Name>, args: Args<Name>, revision: number): void;
}

interface QueryOptions extends Pick<CallOptions, 'label'> {
  /** Keeps the last answer while `args` gives `null`. */
  keep?: boolean;
}

/**
 * An endpoint's answer, kept current: it is asked again when `args` or the project changes.
 * While `args` gives `null` nothing is asked. Call it when a component is created.
 */
export function query<Name extends Endpoint>(
  name: Name,
  args: () => Args<Name> | null,
  { label, keep }: QueryOptions = {},
): Query<Name> {
  let value = $state.raw<Result<Name>>();
  let error = $state.raw<CallError>();
  let loading = $state(true);
  let wanted: { args: Args<Name> } | null = null;
  let asking = false;
  let given: { answer: Result<Name>; question: string } | undefined;

  // One question at a time: of those that pile up behind a slow one, only the last is asked.
  async function ask() {
    asking = true;
    while (wanted) {
      const asked: typeof wanted = wanted;
      const outcome = await call(name, asked.args, { label }).then(
        (answer) => ({ answer, refusal: undefined }),
        (thrown) => ({ answer: undefined, refusal: CallError.from(thrown) }),
      );
      if (wanted !== asked) continue;
      value = outcome.answer;
      error = outcome.refusal;
      loading = false;
      wanted = null;
    }
    asking = false;
  }

  $effect(() => {
    const revision = session.revision;
    const current = $state.snapshot(args()) as Args<Name> | null;
    if (given?.question === JSON.stringify([current, revision])) {
      [value, error, loading, given] = [given.answer, undefined, false, undefined];
      return;
    }
    wanted = current === null ? null : { args: current };
    loading = current !== null;
    if (current === null && !keep) value = error = undefined;
    if (current !== null && !asking) void untrack(ask);
    return () => (wanted = null);
  });

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    get loading() {
      return loading;
    },
    show: (answer, args, revision) => (given = { answer, question: JSON.stringify([args, revision]) }),
  };
}
