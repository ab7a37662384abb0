import type { VNode } from 'preact';
import { nameOf } from '../../document/file.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { attempt } from '../state/messages.ts';
import { askingForPassword, waiting } from './asking.ts';
import { PasswordForm } from './PasswordForm.tsx';

/** Asks for the password that `waiting` needs. */
export function PasswordDialog({ path, action, hasFailed }: NonNullable<typeof waiting.value>): VNode {
  return (
    <Dialog title={nameOf(path)} onClose={() => (waiting.value = undefined)}>
      <p>It lies inside a locked file. Taking it out needs the password again.</p>
      <PasswordForm path={path} again={{ hasFailed, onGiven: () => attempt(() => askingForPassword(path, action)) }} />
    </Dialog>
  );
}
