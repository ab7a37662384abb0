import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import { api } from '../api.ts';
import { Confirm } from '../kit/Dialog.tsx';
import { Notice } from '../kit/states.tsx';
import { covered } from '../state/passphrase.ts';
import { erase } from '../storage/erase.ts';
import { noteActivity } from './locking.ts';
import { PassphraseForm, type Typed } from './PassphraseForm.tsx';

async function unlock({ known }: Typed): Promise<void> {
  await api.unlock(known);
  noteActivity();
  covered.value = false;
}

/** Stands in the place of the whole page. */
export function Unlock(): VNode {
  const [erasing, setErasing] = useState(false);
  const [failure, setFailure] = useState<unknown>();
  return (
    <main class="unlock stack">
      <img src="./icon.svg" alt="" width={64} height={64} />
      <h1>Onceover is locked</h1>
      {covered.value && <p class="muted">A scan goes on behind this screen, and keeps the key until it ends.</p>}
      <PassphraseForm known="Passphrase" action="Unlock" working="Unlocking…" run={unlock} />
      <button type="button" class="link" onClick={() => setErasing(true)}>
        Forgotten it?
      </button>
      {failure !== undefined && <Notice tone="danger">{messageOf(failure)}</Notice>}
      {erasing && (
        <Confirm
          title="Erase everything and start again?"
          action="Erase"
          onConfirm={() => erase().catch(setFailure)}
          onClose={() => setErasing(false)}
        >
          A forgotten passphrase cannot be recovered. You can erase the library and read your folders again: your own
          files stay as they are, but your tags, notes and saved searches are deleted for good.
        </Confirm>
      )}
    </main>
  );
}
