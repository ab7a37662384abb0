import { codeOf, isAbort, messageOf } from '../../document/errors.ts';
import type { LibraryEvent } from '../types/activities.ts';

/** What the library tells its page. */
export class Events {
  listener: (event: LibraryEvent) => void = () => {};

  emit(event: LibraryEvent): void {
    this.listener(event);
  }

  /** For the failure of work that nobody awaits. */
  complain(error: unknown): void {
    if (!isAbort(error)) this.emit({ type: 'error', message: messageOf(error), code: codeOf(error) });
  }
}
