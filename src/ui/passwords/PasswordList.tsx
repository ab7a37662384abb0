import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FolderInfo, PasswordResult } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { formatCount, plural } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { activities } from '../state/library.ts';
import { attempt } from '../state/messages.ts';
import { passwordRevision } from './asking.ts';
import { cancelTrials, useTrial, WHAT_IS_KEPT } from './useTrial.ts';
import './passwords.css';

/** Spaces around a pasted password are mostly a slip, but may belong to it. */
const passwordsIn = (list: string): string[] => list.split(/\r?\n/).flatMap((line) => [line, line.trim()]);

function Outcome({ result: { opened, locked, untried } }: { result: PasswordResult }): VNode {
  const rest = locked.length ? `${plural(locked.length, 'file is', 'files are')} still locked.` : 'None is locked now.';
  return (
    <Notice tone={locked.length ? 'warning' : 'success'}>
      {opened.length ? `${plural(opened.length, 'file')} opened.` : 'No more files were opened.'} {rest}
      {untried && ` Nothing could be tried on ${formatCount(untried.length)} of them. ${untried[0].reason}`}
    </Notice>
  );
}

function TrialProgress({ folder }: { folder: string }): VNode {
  const activity = activities.value.find((one) => one.folder === folder && one.job === 'unlocking');
  const { filesDone = 0, filesTotal = 0 } = activity ?? {};
  const isRecognising = !activity && activities.value.some(({ job }) => job === 'recognition');
  return (
    <label class="field">
      {filesTotal
        ? `${formatCount(filesDone)} of ${plural(filesTotal, 'file')} tried`
        : isRecognising
          ? 'Recognising the text in what was opened. You can close this.'
          : 'Waiting for its turn'}
      {filesTotal ? <progress value={filesDone / filesTotal} /> : <progress key="unknown" />}
    </label>
  );
}

/** Takes a list of passwords to try on a folder's locked files. */
export function PasswordList({ folder: { name }, onClose }: { folder: FolderInfo; onClose: () => void }): VNode {
  const [list, setList] = useState('');
  const [{ running, result, fault }, run] = useTrial(name);
  const held = useAsync(async () => (await api.passwords()).length, [passwordRevision.value]).value;
  const forget = (): Promise<void> => attempt(() => api.forgetPasswords().then(() => passwordRevision.value++));
  return (
    <Dialog title={`Passwords for ${name}`} onClose={onClose}>
      <label class="field">
        The passwords that you know, one on each line
        {/* A spelling checker may send what is typed to a server. */}
        <textarea
          class="mono"
          rows={6}
          autocomplete="off"
          autocapitalize="off"
          autocorrect="off"
          spellcheck={false}
          value={list}
          onInput={(event) => setList(event.currentTarget.value)}
        />
      </label>
      <p class="muted">Each is tried on every locked file, also inside archives and mail. Nothing is guessed.</p>
      <p class="muted">{WHAT_IS_KEPT}</p>
      <div class="password-trial" role="status">
        {running && <TrialProgress folder={name} />}
        {result && <Outcome result={result} />}
        {fault && <Notice tone="warning">{fault}</Notice>}
      </div>
      <div class="row dialog-actions">
        {!running && Boolean(held) && <Button onClick={forget}>Forget all passwords</Button>}
        {running ? (
          <Button onClick={() => attempt(cancelTrials)}>Cancel</Button>
        ) : (
          <Button onClick={onClose}>Close</Button>
        )}
        <Button variant="primary" disabled={running || !list.trim()} onClick={() => run(passwordsIn(list))}>
          Try them
        </Button>
      </div>
    </Dialog>
  );
}
