import { Folder, KeyRound, Plug, RefreshCw, Settings, Trash2 } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatDateTime, formatSize, plural } from '../kit/format.ts';
import { lazy } from '../kit/lazy.tsx';
import { Notice } from '../kit/states.tsx';
import { Table } from '../kit/Table.tsx';
import { quote } from '../../search/query/lexer.ts';
import { isScanning } from '../state/library.ts';
import { navigate, runQuery } from '../state/route.ts';
import { describeOverlap, isDisconnected, locateFolder, needsChoosingAgain, refreshFolder } from './add.ts';
import { FolderSettings } from './FolderSettings.tsx';
import { HiddenNames } from './HiddenNames.tsx';
import { Problems } from './Problems.tsx';
import { RemoveFolder } from './RemoveFolder.tsx';

const PasswordList = lazy(async () => (await import('../passwords/PasswordList.tsx')).PasswordList);

function Connection({ folder }: { folder: FolderInfo }): VNode {
  if (isDisconnected(folder)) return <span class="badge warning">Not connected</span>;
  if (folder.connection === 'snapshot')
    return <span class="badge">{folder.readOnce ? 'Read once' : 'Not connected'}</span>;
  return <span class="badge success">{folder.watch ? 'Watching' : 'Connected'}</span>;
}

function Fold({ summary, open, children }: { summary: string; open?: boolean; children: ComponentChildren }): VNode {
  return (
    <details class="fold" open={open}>
      <summary>{summary}</summary>
      {children}
    </details>
  );
}

function Locate({ folder }: { folder: FolderInfo }): VNode {
  return (
    <button type="button" class="link" onClick={() => locateFolder(folder)}>
      Moved or renamed? Choose its new place…
    </button>
  );
}

function Notices({ folder, working }: { folder: FolderInfo; working: boolean }): VNode {
  const { connection, incomplete, overlaps, silentChanges } = folder;
  return (
    <>
      {connection === 'needs-permission' && (
        <Notice tone="warning">
          The browser’s permission has lapsed. The folder can still be searched. Reconnect to follow its changes and to
          open its files. <Locate folder={folder} />
        </Notice>
      )}
      {connection === 'missing' && (
        <Notice tone="warning">
          The folder cannot be found, but can still be searched. Plug its drive in, or move it back, then reconnect.{' '}
          <Locate folder={folder} />
        </Notice>
      )}
      {needsChoosingAgain(folder) && (
        <Notice>
          {folder.readOnce
            ? 'This folder was handed over once, so it cannot be watched or reconnected. Choose it again to refresh it.'
            : 'A backup cannot carry the way to a folder. Choose it again to open its files and follow its changes.'}
        </Notice>
      )}
      {incomplete && !working && (
        <Notice tone="warning">
          The last scan did not finish, so some files are missing. The next scan goes on from there.
        </Notice>
      )}
      {overlaps.map((overlap) => (
        <Notice>{describeOverlap(overlap)}</Notice>
      ))}
      {silentChanges.length > 0 && (
        <Notice tone="danger">
          The content of {plural(silentChanges.length, 'file')} changed while size and time did not.{' '}
          <button type="button" class="link" onClick={() => navigate({ view: 'audit' })}>
            See Audit
          </button>
        </Notice>
      )}
    </>
  );
}

/** All that is in the folder but not in the index. */
function Gaps({ folder }: { folder: FolderInfo }): VNode {
  const { name, problems, unlisted, beingWritten, hidden } = folder;
  const path = { heading: 'Path', cell: (row: { path: string }) => <bdi class="reason">{row.path}</bdi> };
  return (
    <>
      {problems > 0 && (
        <Fold open summary={`${plural(problems, 'file')} could not be read`}>
          <Problems folder={name} />
        </Fold>
      )}
      {unlisted.length > 0 && (
        <Fold open summary={`${plural(unlisted.length, 'sub-folder')} could not be listed`}>
          <p class="muted">What was known of them is kept. Check their permissions, then rescan.</p>
          <Table
            label={`Unlisted sub-folders of ${name}`}
            columns={[path, { heading: 'Why', cell: (row) => row.reason }]}
            rows={unlisted}
          />
        </Fold>
      )}
      {beingWritten.length > 0 && (
        <Fold open summary={`${plural(beingWritten.length, 'file')} could not be read anew`}>
          <p class="muted">
            They kept changing, or hold unlocked text and could not be read. A search finds what they held before. The
            next scan tries again.
          </p>
          <Table
            label={`Files in ${name} that were not read anew`}
            columns={[path]}
            rows={beingWritten.map((one) => ({ path: one }))}
          />
        </Fold>
      )}
      {hidden.length > 0 && (
        <Fold summary={`${plural(hidden.length, 'name')} hidden by the browser`}>
          <HiddenNames folder={folder} />
        </Fold>
      )}
    </>
  );
}

export function FolderCard({ folder }: { folder: FolderInfo }): VNode {
  const { name, files, bytes, scannedAt, excluded, withoutText } = folder;
  const [dialog, setDialog] = useState<'settings' | 'ocr' | 'passwords' | 'remove'>();
  const close = (): void => setDialog(undefined);
  const working = isScanning(name);
  const refresh = isDisconnected(folder) ? 'Reconnect' : needsChoosingAgain(folder) ? 'Choose again' : 'Rescan';
  const figures = [
    plural(files, 'file'),
    formatSize(bytes),
    excluded > 0 && `${plural(excluded, 'file or folder', 'files and folders')} left out`,
    folder.unlocked > 0 && `${formatCount(folder.unlocked)} unlocked`,
    folder.ocr && 'text recognition on',
    scannedAt && `scanned ${formatDateTime(scannedAt)}`,
  ];

  return (
    <section class="card" aria-label={name}>
      <div class="row folder-heading">
        <Folder size={22} strokeWidth={1.75} aria-hidden />
        <div class="folder-title">
          <div class="row">
            <h3>
              <button type="button" title="Search in this folder" onClick={() => runQuery(`folder:${quote(name)} `)}>
                <bdi>{name}</bdi>
              </button>
            </h3>
            <Connection folder={folder} />
          </div>
          <p class="muted small">{figures.filter(Boolean).join(' · ')}</p>
        </div>
        <Button
          variant={isDisconnected(folder) ? 'primary' : 'plain'}
          icon={isDisconnected(folder) ? Plug : RefreshCw}
          disabled={working}
          onClick={() => refreshFolder(folder)}
        >
          {refresh}
        </Button>
        {folder.locked + folder.unlocked > 0 && (
          <Button icon={KeyRound} onClick={() => setDialog('passwords')}>
            Passwords
          </Button>
        )}
        <Button icon={Settings} onClick={() => setDialog('settings')}>
          Settings
        </Button>
        <Button icon={Trash2} label={`Remove ${name}`} onClick={() => setDialog('remove')} />
      </div>
      <Notices folder={folder} working={working} />
      {withoutText.files > 0 && !(folder.ocr && working) && (
        <Notice>
          Scans and pictures may hold words that cannot be found yet: {plural(withoutText.pages, 'page')} in{' '}
          {plural(withoutText.files, 'file')}.{' '}
          <button type="button" class="link" onClick={() => (folder.ocr ? refreshFolder(folder) : setDialog('ocr'))}>
            {folder.ocr ? 'Go on recognising their text' : 'Recognise their text…'}
          </button>
        </Notice>
      )}
      <Gaps folder={folder} />
      {(dialog === 'settings' || dialog === 'ocr') && (
        <FolderSettings folder={folder} offerOcr={dialog === 'ocr'} onClose={close} />
      )}
      {dialog === 'passwords' && <PasswordList folder={folder} onClose={close} />}
      {dialog === 'remove' && <RemoveFolder name={name} onClose={close} />}
    </section>
  );
}
