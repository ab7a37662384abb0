import { isAbort } from '../../document/errors.ts';
import { useKept } from '../kit/useKept.ts';

/** `meanwhile` shows a value until the work has a better one. */
type Work<T> = (meanwhile: (value: T) => void) => Promise<T>;

interface Outcome<T> {
  value?: T;
  error?: unknown;
  running?: boolean;
}

export interface Task<T> extends Outcome<T> {
  /** Forgets the last outcome. Only the newest work is heard. */
  run(work: Work<T>): void;
  /** Does the last work again, after `prepare`. */
  rerun(prepare?: () => Promise<unknown>): void;
}

/** The state of work that the user starts. It goes on, and is kept under `key`, while other views show. */
export function useTask<T>(key: string): Task<T> {
  const state = useKept<Outcome<T> & { last?: { work: Work<T> } }>(key, {});
  const run = (work: Work<T>, prepare?: () => Promise<unknown>): void => {
    const last = { work };
    const show = (outcome: Outcome<T>): void => {
      if (state.peek().last === last) state.value = { ...outcome, last };
    };
    const start = (): Promise<T> => work((value) => state.peek().running && show({ value, running: true }));
    state.value = { running: true, last };
    (prepare ? prepare().then(start) : start()).then(
      (value) => show({ value }),
      (error: unknown) => show(isAbort(error) ? {} : { error }),
    );
  };
  const { last, ...outcome } = state.value;
  return { ...outcome, run, rerun: (prepare) => last && run(last.work, prepare) };
}
