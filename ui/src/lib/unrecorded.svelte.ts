// What has been typed and not recorded, so that it is never lost without asking.

export interface Drafted {
  /** Such as `2 typed results in Next`, or nothing while there is none. */
  describe: () => string | undefined;
  discard: () => void;
}

interface Question {
  /** Such as `quit`. */
  action: string;
  losses: string[];
  answer: (goOn: boolean) => void;
}

class Unrecorded {
  #drafts: Drafted[] = [];
  /** How many open dialogs have been typed in. */
  forms = $state(0);
  question = $state.raw<Question>();

  /** For a draft that outlives its view. Call it once, when its module loads. */
  watch(drafted: Drafted) {
    this.#drafts.push(drafted);
  }

  get drafts(): string[] {
    return this.#drafts.flatMap(({ describe }) => describe() ?? []);
  }

  get all(): string[] {
    return this.forms > 0 ? [...this.drafts, 'What is typed in the open form'] : this.drafts;
  }

  /** Whether `action` may go on: nothing would be lost, or the person agrees. */
  async mayLose(losses: string[], action: string): Promise<boolean> {
    if (losses.length === 0) return true;
    this.question?.answer(false);
    return new Promise((resolve) => {
      const answer = (goOn: boolean) => {
        this.question = undefined;
        resolve(goOn);
      };
      this.question = { action, losses, answer };
    });
  }

  discard() {
    for (const { discard } of this.#drafts) discard();
  }
}

export const unrecorded = new Unrecorded();
