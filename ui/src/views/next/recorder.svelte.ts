import { call, CallError, type Args } from '../../api/call';
import type { Query } from '../../api/query.svelte';
import type { NextTest } from '../../api/types';
import { navigation } from '../../lib/navigation.svelte';
import { session } from '../../lib/session.svelte';
import { toast } from '../../lib/toasts.svelte';
import type { Cursor } from './cursor.svelte';
import { drafts } from './drafts.svelte';

/** What Enter does in Next: it records the row, and takes the cursor to the test that is due. */
export class Recorder {
  readonly #cursor: Cursor;
  readonly #list: Query<'next_tests'>;
  readonly #listArgs: () => Args<'next_tests'>;
  /** The group that was worked on, and the tests that were known then. */
  #followUp: { group: string | undefined; known: string[]; recorded: string } | undefined;
  #listed: NextTest[] = [];
  saving = $state<Record<string, boolean>>({});
  /** The event of the result that was recorded last. */
  lastRecord = $state<number | null>(null);

  constructor(cursor: Cursor, list: Query<'next_tests'>, listArgs: () => Args<'next_tests'>) {
    this.#cursor = cursor;
    this.#list = list;
    this.#listArgs = listArgs;
  }

  async record(row: NextTest) {
    const cursor = this.#cursor;
    const { id } = row.test;
    if (this.saving[id] || session.readOnly) return;
    if (!drafts.value(row).trim()) return cursor.step(row, 1);
    if (row.duty && !drafts.duty(row).trim()) return cursor.moveTo(row, row.duty.name);

    const listArgs = this.#listArgs();
    const recording = call(
      'record_result',
      { ...drafts.entry(row), next: listArgs },
      {
        label: 'Recording',
        onreply: ({ seq, next }, revision) => {
          this.lastRecord = seq;
          drafts.clear(id);
          if (next) this.#list.show(next, listArgs, revision);
        },
      },
    );
    this.saving[id] = true;
    this.#followUp = {
      group: cursor.groups.find((group) => group.tests.includes(row))?.key,
      known: cursor.tests.map(({ test }) => test.id),
      recorded: id,
    };
    // The cursor moves on at once, so that no keystroke of the next value is lost.
    void cursor.step(row, 1);
    const refusal = await recording.then(() => undefined, CallError.from);
    this.saving[id] = false;
    if (refusal) await this.#refuse(row, refusal);
  }

  async #refuse(row: NextTest, refusal: CallError) {
    const { current } = this.#cursor;
    drafts.refusals[row.test.id] = refusal;
    this.#followUp = undefined;
    const isTypingElsewhere = current && current.test.id !== row.test.id && drafts.value(current);
    if (isTypingElsewhere || navigation.view !== 'next')
      toast(`Not recorded: ${row.test.subject}. ${refusal.message}`, { tone: 'bad' });
    else await this.#cursor.moveTo(row, refusal.field ?? undefined);
  }

  /** Someone else's result can take a row away. The cursor stays put, so that no digit lands in another test. */
  #tellOfLostRow() {
    const { tests, wantedId } = this.#cursor;
    const lost = this.#listed.find(({ test }) => test.id === wantedId);
    this.#listed = tests;
    if (!lost || tests.some(({ test }) => test.id === wantedId) || session.asOf !== null) return;
    const typed = drafts.value(lost).trim();
    if (!typed || this.saving[lost.test.id]) return;
    drafts.clear(lost.test.id);
    toast(`Not recorded: ${typed} for ${lost.test.subject}. That test is no longer required.`, {
      tone: 'bad',
    });
  }

  /** Call it when the list has changed. A test that a result called for at the same position comes first. */
  followList() {
    this.#tellOfLostRow();
    const { groups, tests, current } = this.#cursor;
    const followUp = this.#followUp;
    if (!followUp || tests.some(({ test }) => test.id === followUp.recorded)) return;
    this.#followUp = undefined;
    // Power readings are typed in quick succession, so there the cursor never jumps.
    const isCaused = ({ test }: NextTest) => test.kind !== 'power' && !followUp.known.includes(test.id);
    const caused = groups.find(({ key }) => key === followUp.group)?.tests.find(isCaused);
    if (caused && current && !drafts.value(current)) void this.#cursor.moveTo(caused);
    else if (document.activeElement === document.body) void this.#cursor.moveTo(current);
  }
}
