import { signal } from '@preact/signals';
import { codeOf } from '../../document/errors.ts';

/** Rises when passwords are given or forgotten: make it an input of whatever needs one. */
export const passwordRevision = signal(0);

/** What the user wants of a file whose password this tab no longer has. */
export const waiting = signal<{ path: string; action: () => Promise<void>; hasFailed: boolean } | undefined>(undefined);

export const needsPassword = (error: unknown): boolean => codeOf(error) === 'password-needed';

/** Does something with a file's original. If that needs a password, the preview asks for it, and then does it. */
export async function askingForPassword(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
    waiting.value = undefined;
  } catch (error) {
    const hasFailed = waiting.value?.path === path;
    waiting.value = needsPassword(error) ? { path, action, hasFailed } : undefined;
    if (!needsPassword(error)) throw error;
  }
}
