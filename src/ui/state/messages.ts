import { signal } from '@preact/signals';
import { isAbort, messageOf } from '../../document/errors.ts';
import type { Tone } from '../kit/states.tsx';

export interface Toast {
  text: string;
  tone: Tone;
  action?: { label: string; run: () => void };
}

/** Warnings and failures stay until they are dismissed. */
const TOAST_LIFE_MS: Partial<Record<Tone, number>> = { success: 4000, info: 20_000 };
const MOST_TOASTS = 3;

export const toasts = signal<Toast[]>([]);

/** Read out by screen readers, and not shown. */
export const announcement = signal('');

export function dismiss(gone: Toast): void {
  toasts.value = toasts.value.filter((shown) => shown !== gone);
}

export function toast(text: string, tone: Tone = 'success', action?: Toast['action']): void {
  const added = { text, tone, action };
  toasts.value = [...toasts.value.filter((shown) => shown.text !== text), added].slice(-MOST_TOASTS);
  if (TOAST_LIFE_MS[tone]) setTimeout(() => dismiss(added), TOAST_LIFE_MS[tone]);
}

/** Shows `text` for as long as the work takes. */
export async function withToast<T>(text: string, work: () => Promise<T>, action?: Toast['action']): Promise<T> {
  const shown: Toast = { text, tone: 'info', action };
  toasts.value = [...toasts.value.filter((other) => other.text !== text), shown];
  try {
    return await work();
  } finally {
    dismiss(shown);
  }
}

/** Runs something that the user asked for, and shows why if it fails. Never rejects. */
export async function attempt(action: () => Promise<unknown>): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!isAbort(error)) toast(messageOf(error), 'danger');
  }
}

/** `what` begins the confirmation: "Path copied". */
export const copyText = (what: string, text: string): Promise<void> =>
  attempt(async () => {
    await navigator.clipboard.writeText(text);
    toast(`${what} copied`);
  });
