import { FileSearch, FolderOpen, Lock, WifiOff } from 'lucide-preact';
import type { VNode } from 'preact';
import { addSample, canPickFolders, chooseFolder } from '../folders/add.ts';
import { Button } from '../kit/Button.tsx';
import { Notice } from '../kit/states.tsx';
import { PassphraseLink } from '../passphrase/slots.tsx';

export function Welcome(): VNode {
  return (
    <div class="welcome">
      <img src="./icon.svg" alt="" width={64} height={64} />
      <h2>Find anything in your files</h2>
      <p class="welcome-lead">
        Onceover searches everything in a folder right here in your browser, and nothing is uploaded.
      </p>
      <div class="row">
        <Button variant="primary" icon={FolderOpen} onClick={chooseFolder}>
          Choose a folder
        </Button>
        <Button onClick={addSample}>Try a sample folder</Button>
      </div>
      <p class="muted">Or drop a folder anywhere on this page.</p>
      {!canPickFolders() && (
        <Notice>
          This browser hands over a folder only once, so Onceover cannot watch it for changes or reconnect to it later.
          Search works in full. Choose the same folder again to refresh it.
        </Notice>
      )}
      <ul class="plain-list welcome-points">
        <li>
          <FileSearch size={20} aria-hidden />
          <strong>Looks inside</strong>
          PDFs, Office files, mail, archives and scans, down to the page and the row.
        </li>
        <li>
          <WifiOff size={20} aria-hidden />
          <strong>Works offline</strong>
          The index stays in this browser, <PassphraseLink />.
        </li>
        <li>
          <Lock size={20} aria-hidden />
          <strong>Only reads</strong>
          Your files are never changed, moved or deleted.
        </li>
      </ul>
    </div>
  );
}
