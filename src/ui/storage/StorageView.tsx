import { Download, Trash2, Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { chooseFiles } from '../kit/choose-files.ts';
import { Confirm } from '../kit/Dialog.tsx';
import { codeOf, messageOf } from '../../document/errors.ts';
import { formatSize } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { saveStream } from '../kit/save.ts';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { PassphraseCard } from '../passphrase/PassphraseCard.tsx';
import { RestoreEncrypted } from '../passphrase/RestoreEncrypted.tsx';
import { AtStake, ReviewFileButtons } from '../review/ReviewFile.tsx';
import { folders, refreshLibrary, revision } from '../state/library.ts';
import { attempt, toast, withToast } from '../state/messages.ts';
import { hasPassphrase } from '../state/preferences.ts';
import { erase } from './erase.ts';
import { Health } from './Health.tsx';
import { OfflineUse } from './OfflineUse.tsx';

function Space(): VNode {
  const { value, error, retry } = useAsync(() => api.storage(), [revision.value]);
  const ask = (): Promise<void> =>
    attempt(async () => {
      if (await navigator.storage.persist()) toast('The browser will keep the library.');
      else toast('The browser said no. It is more willing once Onceover is installed or bookmarked.', 'info');
      retry();
    });
  return (
    <section class="card" aria-label="Space">
      <h3>Space</h3>
      {error !== undefined && <Notice tone="danger">{messageOf(error)}</Notice>}
      {value && (
        <>
          <p>
            The library takes <strong>{formatSize(value.bytes)}</strong>
            {value.quota ? ` of the ${formatSize(value.quota)} that the browser allows.` : '.'}
          </p>
          {value.quota ? <progress aria-label="Space used" value={value.bytes} max={value.quota} /> : null}
          {value.persistent ? (
            <Notice tone="success">Storage is persistent: the browser will not clear the library by itself.</Notice>
          ) : (
            <Notice tone="warning">
              Storage is not persistent: the browser may clear the library when the disk runs low. Your own files are
              safe either way.{' '}
              <button type="button" class="link" onClick={ask}>
                Ask the browser to keep it
              </button>
            </Notice>
          )}
        </>
      )}
    </section>
  );
}

async function backUp(): Promise<void> {
  const name = `library-${new Date().toISOString().slice(0, 10)}.onceover`;
  await saveStream(name, (to) => withToast('Writing the backup…', () => api.backup(to)), { encrypted: true });
  toast('The backup is saved.');
}

async function restore(backup: File, passphrase?: string): Promise<void> {
  await withToast('Restoring the backup…', () => api.restore(backup, { passphrase }));
  refreshLibrary();
  toast('The backup is restored.');
}

function Backup(): VNode {
  const [chosen, setChosen] = useState<File>();
  const [encrypted, setEncrypted] = useState<File>();
  const restoreOrAsk = (backup: File): Promise<void> =>
    restore(backup).catch((error: unknown) => {
      if (codeOf(error) !== 'wrong-passphrase') throw error;
      setEncrypted(backup);
    });
  return (
    <section class="card" aria-label="Backup">
      <h3>Backup</h3>
      <p class="muted">
        One file holds the whole library, with your tags, notes and saved searches, to restore here or in another
        browser. It contains the text of your files,{' '}
        {hasPassphrase.value ? 'encrypted with your passphrase' : 'unencrypted'}.
      </p>
      <div class="row">
        <Button icon={Download} disabled={!folders.value?.length} onClick={() => attempt(backUp)}>
          Save a backup
        </Button>
        <Button icon={Upload} onClick={async () => setChosen((await chooseFiles())?.at(0))}>
          Restore a backup
        </Button>
      </div>
      {chosen && (
        <Confirm
          title={`Restore ${chosen.name}?`}
          action="Restore"
          more={<AtStake fate="If the backup holds a review, that takes the place of this one." />}
          onConfirm={() => attempt(() => restoreOrAsk(chosen))}
          onClose={() => setChosen(undefined)}
        >
          It replaces the library in this browser. A backup that is cut or altered is refused, and changes nothing.
        </Confirm>
      )}
      {encrypted && (
        <RestoreEncrypted
          name={encrypted.name}
          restore={(passphrase) => restore(encrypted, passphrase)}
          onClose={() => setEncrypted(undefined)}
        />
      )}
    </section>
  );
}

const Review = (): VNode => (
  <section class="card" aria-label="Tags and notes">
    <h3>Tags and notes</h3>
    <p class="muted">
      A review is one small file with your tags, notes and saved searches. Importing one adds to yours, and finds each
      file by its content.
    </p>
    <div class="row">
      <ReviewFileButtons />
    </div>
  </section>
);

function Erase(): VNode {
  const [asking, setAsking] = useState(false);
  return (
    <section class="card" aria-label="Erase">
      <h3>Erase</h3>
      <p class="muted">
        Removes the index, the stored text, the list of folders, your tags and notes, your saved and recent searches,
        and any passphrase.
      </p>
      <div class="row">
        <Button variant="danger" icon={Trash2} onClick={() => setAsking(true)}>
          Erase everything
        </Button>
      </div>
      {asking && (
        <Confirm
          title="Erase everything?"
          action="Erase"
          more={<AtStake fate="This work would be erased, and cannot be made again." />}
          onConfirm={() => attempt(erase)}
          onClose={() => setAsking(false)}
        >
          All that Onceover has stored in this browser is deleted for good. Your own files stay as they are. Queries
          remain in the browser’s history until you clear that.
        </Confirm>
      )}
    </section>
  );
}

export function StorageView(): VNode {
  return (
    <Page
      title="Storage"
      lead={`The index and the text of your files are kept in this browser’s profile, ${hasPassphrase.value ? 'encrypted' : 'unencrypted'}, and go nowhere else.`}
    >
      <Space />
      <PassphraseCard />
      <Health />
      <OfflineUse />
      <Backup />
      <Review />
      <Erase />
    </Page>
  );
}
