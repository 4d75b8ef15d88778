import { invoke } from '@tauri-apps/api/core';
import { session } from '../lib/session.svelte';
import { tasks } from '../lib/tasks.svelte';
import type { ApiError, Endpoints, SessionStatus } from './types';

export type Endpoint = keyof Endpoints;
export type Args<Name extends Endpoint> = Endpoints[Name]['args'];
export type Result<Name extends Endpoint> = Endpoints[Name]['result'];

/** A refusal by the engine: `code` is for programs, `field` names the argument at fault. */
export class CallError extends Error {
  readonly code: string;
  readonly field: string | null;

  constructor({ code, message, field }: Omit<ApiError, 'code'> & { code: string }) {
    super(message);
    this.code = code;
    this.field = field;
  }

  static from(thrown: unknown): CallError {
    if (thrown instanceof CallError) return thrown;
    if (typeof thrown === 'object' && thrown !== null && 'code' in thrown)
      return new CallError(thrown as ApiError);
    const message = thrown instanceof Error ? thrown.message : String(thrown);
    return new CallError({ code: 'internal', message, field: null });
  }
}

export interface CallOptions<Value = unknown> {
  /** What the progress bar says if the call is slow. `null` shows no bar. */
  label?: string | null;
  /** Runs together with the news of a change, so that the screen is painted once for both. */
  onreply?: (value: Value, revision: number) => void;
}

/** Calls an endpoint. If that changes the project, the header and every `query` follow by themselves. */
export async function call<Name extends Endpoint>(
  name: Name,
  args: Args<Name>,
  { label = 'Working', onreply }: CallOptions<Result<Name>> = {},
): Promise<Result<Name>> {
  const task = tasks.start(label);
  try {
    const request = { id: task, name, args, seen: session.seenRevision };
    const reply = await invoke<{ value: Result<Name>; status: SessionStatus | null }>('call', request);
    if (reply.status) session.accept(reply.status);
    onreply?.(reply.value, reply.status?.revision ?? request.seen);
    return reply.value;
  } catch (thrown) {
    throw CallError.from(thrown);
  } finally {
    tasks.finish(task);
  }
}
