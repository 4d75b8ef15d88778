import { toast } from '../lib/toasts.svelte';
import { CallError } from './call';

/** The state of a form's submission. A failure leaves the form as it was typed. */
export class Action {
  busy = $state(false);
  error = $state.raw<CallError>();

  /** Runs `work` unless it is running already, and says whether it succeeded. */
  async run(work: () => Promise<unknown>): Promise<boolean> {
    if (this.busy) return false;
    this.busy = true;
    this.error = undefined;
    try {
      await work();
      return true;
    } catch (thrown) {
      const error = CallError.from(thrown);
      if (error.code !== 'cancelled') this.error = error;
      return false;
    } finally {
      this.busy = false;
    }
  }

  /** The message to show beside `field`. */
  errorAt(field: string): string | undefined {
    return this.error?.field === field ? this.error.message : undefined;
  }

  /** The message that belongs beside none of the form's `fields`. */
  errorBesides(...fields: string[]): string | undefined {
    return fields.includes(this.error?.field ?? '') ? undefined : this.error?.message;
  }
}

/** Runs work that has no form of its own, and shows a failure as a toast. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const error = CallError.from(thrown);
    if (error.code !== 'cancelled') toast(error.message, { tone: 'bad' });
  }
}
