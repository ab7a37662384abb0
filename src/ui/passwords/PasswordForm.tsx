import type { VNode } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { isDisconnected, needsChoosingAgain, refreshFolder } from '../folders/add.ts';
import { Button } from '../kit/Button.tsx';
import { folderOf } from '../state/library.ts';
import { useTrial, WHAT_IS_KEPT } from './useTrial.ts';
import './passwords.css';

interface Props {
  path: string;
  /** For a file whose text is stored already, so that only the caller can tell whether a password fits. */
  again?: { hasFailed: boolean; onGiven?: () => unknown };
}

/** Asks for one file's password. */
export function PasswordForm({ path, again }: Props): VNode {
  const field = useRef<HTMLInputElement>(null);
  const id = useId();
  const [{ running, result, fault }, run] = useTrial(path);
  const folder = folderOf(path);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (running) return;
    const ended = await run([field.current?.value ?? '']);
    field.current?.select();
    if (ended) await again?.onGiven?.();
  }

  const isWrong = again ? again.hasFailed && result : result?.opened.length === 0;
  const complaint = fault ?? result?.untried?.[0].reason ?? (isWrong && 'That password does not open it.');
  const remedy =
    folder && (isDisconnected(folder) ? 'Reconnect' : needsChoosingAgain(folder) && 'Choose the folder again');
  if (remedy) {
    return (
      <p>
        <button type="button" class="link" onClick={() => refreshFolder(folder)}>
          {remedy}
        </button>{' '}
        to enter the password.
      </p>
    );
  }
  return (
    <form class="password-form" onSubmit={submit}>
      <div class="row">
        <label for={id}>Password</label>
        <input ref={field} id={id} class="grow" type="password" autocomplete="off" required />
        <Button type="submit" variant="primary" aria-disabled={running}>
          {running ? 'Trying…' : 'Unlock'}
        </Button>
      </div>
      <p role="alert">{complaint}</p>
      <p class="muted small">
        {again ? 'It stays in memory until this tab is closed, and is never stored.' : WHAT_IS_KEPT}
      </p>
    </form>
  );
}
