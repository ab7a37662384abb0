import type { VNode } from 'preact';
import { messageOf } from '../../document/errors.ts';
import { api } from '../api.ts';
import { scan } from '../folders/add.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { Notice } from '../kit/states.tsx';
import { activities, folders } from '../state/library.ts';
import { toast } from '../state/messages.ts';
import { passphraseDialog } from '../state/passphrase.ts';
import { PassphraseForm, type Typed } from './PassphraseForm.tsx';

const close = (): void => void (passphraseDialog.value = undefined);

/** A scan would hold it up for as long as it runs, so this tab's are stopped, and go on afterwards. */
async function convert(passphrase: string | null): Promise<void> {
  const scans = activities.value.filter(({ job }) => job === 'scan' || job === 'recognition');
  // One that has not begun has no folder to go on with. It stays in the queue.
  const stopped = new Set(scans.filter(({ phase }) => phase !== 'waiting').map(({ folder }) => folder));
  for (const name of stopped) await api.cancel(name);
  try {
    await api.setPassphrase(passphrase);
  } finally {
    for (const name of stopped) void scan(name, () => api.rescan(name));
  }
}

/** The dialog can be closed while the work goes on, and then a toast must tell how it ended. */
const finishing =
  (done: string, work: (typed: Typed) => Promise<void>) =>
  async (typed: Typed): Promise<void> => {
    try {
      await work(typed);
    } catch (error) {
      if (!passphraseDialog.value) toast(messageOf(error), 'danger');
      throw error;
    }
    close();
    toast(done);
  };

const set = finishing('The library is encrypted.', ({ chosen }) => convert(chosen));
const change = finishing('The passphrase is changed.', ({ known, chosen }) =>
  api.unlock(known).then(() => api.setPassphrase(chosen)),
);
const remove = finishing('The passphrase is removed.', ({ known }) => api.unlock(known).then(() => convert(null)));

const NoRecovery = (): VNode => (
  <Notice tone="warning">
    <strong>A forgotten passphrase cannot be recovered.</strong> You could only erase the library, with its tags and
    notes, and read your folders again.
  </Notice>
);

const working = (doing: string): string =>
  activities.value.some(({ job, waitsFor }) => job === 'change' && waitsFor)
    ? 'Waiting for other work on the library to end…'
    : doing;

export function PassphraseDialog(): VNode {
  if (passphraseDialog.value === 'change') {
    return (
      <Dialog title="Change the passphrase" onClose={close}>
        <PassphraseForm
          known="Current passphrase"
          chooses
          action="Change"
          working="Changing…"
          run={change}
          onCancel={close}
        >
          <p>Backups that you have already saved keep the old one.</p>
          <NoRecovery />
        </PassphraseForm>
      </Dialog>
    );
  }
  if (passphraseDialog.value === 'remove') {
    return (
      <Dialog title="Remove the passphrase" onClose={close}>
        <PassphraseForm
          known="Current passphrase"
          action="Remove"
          working={working('Decrypting…')}
          run={remove}
          onCancel={close}
        >
          <p>Anyone who can open this browser’s profile will be able to read the text of your files, and your notes.</p>
        </PassphraseForm>
      </Dialog>
    );
  }
  return (
    <Dialog title="Set a passphrase" onClose={close}>
      <PassphraseForm chooses action="Encrypt" working={working('Encrypting…')} run={set} onCancel={close}>
        <p>
          It encrypts what Onceover keeps in this browser: the text and names of your files, and your tags and notes.
          Where your folders lie stays readable.
        </p>
        {Boolean(folders.value?.length) && (
          <p class="muted">
            What is stored already is encrypted too, but the browser’s files and history may keep traces of it. To leave
            none, set it in a new browser profile, before the first folder.
          </p>
        )}
        <NoRecovery />
      </PassphraseForm>
    </Dialog>
  );
}
