import type { VNode } from 'preact';
import { Dialog } from '../kit/Dialog.tsx';
import { hasPassphrase } from '../state/preferences.ts';
import { PassphraseForm } from './PassphraseForm.tsx';

interface RestoreEncryptedProps {
  name: string;
  restore: (passphrase: string) => Promise<void>;
  onClose: () => void;
}

export const RestoreEncrypted = ({ name, restore, onClose }: RestoreEncryptedProps): VNode => (
  <Dialog title={`${name} is encrypted`} onClose={onClose}>
    <PassphraseForm
      known="The backup’s passphrase"
      action="Restore"
      working="Restoring…"
      run={({ known }) => restore(known).then(onClose)}
      onCancel={onClose}
    >
      <p>{hasPassphrase.value ? 'The library keeps its own passphrase.' : 'Its passphrase becomes the library’s.'}</p>
    </PassphraseForm>
  </Dialog>
);
