import { CodedError } from '../document/errors.ts';
import { giveUpOnCodecs, loadCodecs } from '../store/codecs.ts';

/**
 * Loads the codecs as a worker starts. If its WASM does not come, the Zstandard package waits for ever, and its only
 * sign is a rejection that nobody handles. Nothing else is at work that early.
 */
export function startCodecs(): void {
  const giveUp = (event: PromiseRejectionEvent): void => {
    event.preventDefault();
    const message = 'A part of Onceover could not be loaded. Go online once, and reload the page.';
    giveUpOnCodecs(new CodedError('code-not-loaded', message, { cause: event.reason }));
  };
  const stopListening = (): void => removeEventListener('unhandledrejection', giveUp);
  addEventListener('unhandledrejection', giveUp);
  // Whoever needs them meets a failure again.
  loadCodecs().then(stopListening, stopListening);
}
