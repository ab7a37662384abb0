import { useState } from 'preact/hooks';
import { isAbort, messageOf } from '../../document/errors.ts';
import type { PasswordResult } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { activities } from '../state/library.ts';
import { passwordRevision } from './asking.ts';

interface Trial {
  running?: boolean;
  result?: PasswordResult;
  /** It failed, or was cancelled. */
  fault?: string;
}

export const cancelTrials = (): Promise<unknown> =>
  Promise.all(activities.value.filter(({ job }) => job === 'unlocking').map(({ id }) => api.cancel(id)));

/** Tries passwords on a folder, file or member. The function never rejects, and tells whether it came to its end. */
export function useTrial(within: string): [Trial, (passwords: string[]) => Promise<boolean>] {
  const [trial, setTrial] = useState<Trial>({});
  async function run(passwords: string[]): Promise<boolean> {
    setTrial({ running: true });
    try {
      setTrial({ result: await api.tryPasswords(passwords, { within }) });
      return true;
    } catch (error) {
      setTrial({ fault: isAbort(error) ? 'Cancelled. What was opened until then stays open.' : messageOf(error) });
      return false;
    } finally {
      passwordRevision.value++;
    }
  }
  return [trial, run];
}

export const WHAT_IS_KEPT =
  'Passwords stay in memory until this tab is closed, and are never stored. The text that they open is stored like any other, and can then be searched and read without them.';
