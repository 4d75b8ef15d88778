import type { Tone } from './look';

const SHOWN_MS = 5000;
const MOST_SHOWN = 3;

interface ToastOptions {
  tone?: Tone;
  action?: { label: string; run: () => void };
}

export interface Toast extends ToastOptions {
  id: number;
  message: string;
}

export const toasts = $state<Toast[]>([]);
let last = 0;

/** A passing message. One of tone `bad` stays until it is dismissed. */
export function toast(message: string, options: ToastOptions = {}) {
  const id = ++last;
  const same = toasts.find((shown) => shown.message === message);
  if (same) dismiss(same.id);
  toasts.push({ id, message, tone: 'good', ...options });
  if (toasts.length > MOST_SHOWN) toasts.shift();
  if (options.tone !== 'bad') window.setTimeout(() => dismiss(id), SHOWN_MS);
}

export function dismiss(id: number) {
  const index = toasts.findIndex((shown) => shown.id === id);
  if (index >= 0) toasts.splice(index, 1);
}
