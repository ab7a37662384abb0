import { EyeOff, ScanText, TriangleAlert, Unplug, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { FolderInfo } from '../../library/types/onceover.ts';
import { isDisconnected, refreshFolder } from '../folders/add.ts';
import { formatSize, plural } from '../kit/format.ts';
import { PassphraseOffer } from '../passphrase/slots.tsx';
import { activities, folders } from '../state/library.ts';
import { navigate } from '../state/route.ts';
import { Progress } from './Progress.tsx';

const showFolders = (): void => navigate({ view: 'folders' });

function Item(props: {
  icon: LucideIcon;
  warning?: boolean;
  onClick?: () => void;
  children: ComponentChildren;
}): VNode {
  return (
    <button type="button" class={props.warning ? 'warning' : undefined} onClick={props.onClick ?? showFolders}>
      <props.icon size={14} aria-hidden />
      {props.children}
    </button>
  );
}

/** What the library holds, and everything that a search of it could miss. */
function Summary({ known }: { known: FolderInfo[] }): VNode {
  const sum = (count: (folder: FolderInfo) => number): number => known.reduce((all, one) => all + count(one), 0);
  const disconnected = known.find(isDisconnected);
  const partial = sum(({ incomplete, unlisted }) => Number(incomplete || unlisted.length > 0));
  const problems = sum((folder) => folder.problems);
  const hidden = sum((folder) => folder.hidden.length);
  const scans = sum((folder) => folder.withoutText.files);
  const changing = sum((folder) => folder.beingWritten.length);
  return (
    <div class="summary">
      <span title="Without the files inside archives and mail">
        {plural(
          sum((folder) => folder.files),
          'file',
        )}{' '}
        on disk · {formatSize(sum((folder) => folder.bytes))}
      </span>
      {disconnected && (
        <Item icon={Unplug} warning onClick={() => refreshFolder(disconnected)}>
          Reconnect {disconnected.name}
        </Item>
      )}
      {partial > 0 && (
        <Item icon={TriangleAlert} warning>
          {plural(partial, 'folder')} only partly read
        </Item>
      )}
      {problems > 0 && (
        <Item icon={TriangleAlert} warning>
          {plural(problems, 'file')} could not be read
        </Item>
      )}
      {changing > 0 && (
        <Item icon={TriangleAlert} warning>
          {plural(changing, 'file')} not read anew
        </Item>
      )}
      {hidden > 0 && <Item icon={EyeOff}>{plural(hidden, 'name')} hidden by the browser</Item>}
      {scans > 0 && <Item icon={ScanText}>Recognise text in the pictures of {plural(scans, 'file')}</Item>}
    </div>
  );
}

export function StatusBar(): VNode | null {
  const known = folders.value ?? [];
  if (activities.value.length === 0 && known.length === 0) return null;
  return (
    <footer class="status-bar">
      <div>{activities.value.length > 0 ? <Progress activities={activities.value} /> : <Summary known={known} />}</div>
      <PassphraseOffer />
    </footer>
  );
}
