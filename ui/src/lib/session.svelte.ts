import type { SessionStatus } from '../api/types';

/** What the engine last said about the open project. `call` keeps it current. */
class Session {
  #status = $state.raw<SessionStatus>();
  /** The same as `revision`, but reading it subscribes to nothing. */
  seenRevision = 0;
  /** Rises whenever a project is opened or closed, also if it is the same file again. */
  openings = $state(0);

  /** Rises whenever the project, the event in view or a setting changes. */
  readonly revision = $derived(this.#status?.revision ?? 0);
  readonly project = $derived(this.#status?.project ?? null);
  readonly isOpen = $derived(this.project !== null);
  // By way of text, so that what reads the settings is not woken by every other change.
  readonly #settings = $derived(JSON.stringify([this.#status?.settings]));
  readonly settings = $derived(
    (JSON.parse(this.#settings) as [SessionStatus['settings'] | null])[0] ?? undefined,
  );
  /** The event that the project is shown as of, or `null` for now. */
  readonly asOf = $derived(this.project?.as_of?.seq ?? null);
  /** Whether nothing can be recorded: in the past, or in a project opened read-only. */
  readonly readOnly = $derived(this.asOf !== null || (this.project?.read_only ?? false));

  accept(status: SessionStatus) {
    // Replies can overtake each other.
    if (status.revision <= this.seenRevision) return;
    this.seenRevision = status.revision;
    this.#status = status;
  }
}

export const session = new Session();
