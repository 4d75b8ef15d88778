const SHOW_AFTER_MS = 500;

export interface Task {
  id: number;
  label: string;
  /** Set once the endpoint reports progress, which also means that it can be cancelled. */
  progress?: { done: number; total: number };
}

/** The calls under way. One that is slow gets a progress bar. */
class Tasks {
  slow = $state<Task[]>([]);
  #last = 0;
  #timers: Record<number, number> = {};
  #progress: Record<number, Task['progress']> = {};

  start(label: string | null): number {
    const id = ++this.#last;
    if (label !== null) {
      const show = () => this.slow.push({ id, label, progress: this.#progress[id] });
      this.#timers[id] = window.setTimeout(show, SHOW_AFTER_MS);
    }
    return id;
  }

  report(id: number, done: number, total: number) {
    if (!(id in this.#timers)) return;
    this.#progress[id] = { done, total };
    const task = this.slow.find((task) => task.id === id);
    if (task) task.progress = { done, total };
  }

  finish(id: number) {
    window.clearTimeout(this.#timers[id]);
    Reflect.deleteProperty(this.#timers, id);
    Reflect.deleteProperty(this.#progress, id);
    if (this.slow.some((task) => task.id === id)) this.slow = this.slow.filter((task) => task.id !== id);
  }
}

export const tasks = new Tasks();
