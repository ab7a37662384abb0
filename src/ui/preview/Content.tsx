import { FileQuestionMark, LockKeyhole } from 'lucide-preact';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { NEEDS_PASSWORD, takesPassword } from '../../extract/locked/problems.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { isDisconnected, needsChoosingAgain, refreshFolder } from '../folders/add.ts';
import { Button } from '../kit/Button.tsx';
import { messageOf } from '../../document/errors.ts';
import { plural } from '../kit/format.ts';
import { lazy } from '../kit/lazy.tsx';
import { Empty, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { isProblem, STATUS_NAMES } from '../kit/vocabulary.tsx';
import { needsPassword, passwordRevision } from '../passwords/asking.ts';
import type { SearchRequest } from '../search/results.ts';
import { folderOf } from '../state/library.ts';
import { navigate } from '../state/route.ts';
import { MemberTable } from './Members.tsx';
import { shownOriginal } from './original.ts';
import { hasPlace, type Outline } from './outline.ts';
import { TextView } from './text/TextView.tsx';
import type { Matches } from './useMatches.ts';

const PdfViewer = lazy(async () => (await import('../viewer/PdfViewer.tsx')).PdfViewer);
const PictureViewer = lazy(async () => (await import('../viewer/PictureViewer.tsx')).PictureViewer);
const PasswordForm = lazy(async () => (await import('../passwords/PasswordForm.tsx')).PasswordForm);
const LayoutView = lazy(async () => (await import('./layout/LayoutView.tsx')).LayoutView);
const GridView = lazy(async () => (await import('./grid/GridView.tsx')).GridView);
const SlideView = lazy(async () => (await import('./SlideView.tsx')).SlideView);

const STORED_VIEWS = { Text: TextView, Grid: GridView, Slides: SlideView };

interface ContentProps {
  outline: Outline;
  matches: Matches;
}

function Locked({ file }: { file: FileDetails }): VNode {
  return (
    <Empty icon={LockKeyhole} title={STATUS_NAMES.encrypted}>
      <p>
        {file.reason?.replace(NEEDS_PASSWORD, 'Its text can be searched once you enter its password.')}
        {file.unlocked && ' It lies in a locked file, whose password is needed too: enter one after the other.'}
      </p>
      <PasswordForm path={file.path} />
    </Empty>
  );
}

function NoText({ file }: { file: FileDetails }): VNode {
  if (takesPassword(file)) return <Locked file={file} />;
  if (isProblem(file.status)) {
    return (
      <Empty icon={FileQuestionMark} title={STATUS_NAMES[file.status]}>
        <p>{file.reason}</p>
      </Empty>
    );
  }
  const recognisable = file.pagesWithoutText > 0 && !folderOf(file.path)?.ocr;
  return (
    <Empty icon={FileQuestionMark} title={file.size === 0 ? 'This file is empty' : 'No text in this file'}>
      <p>It can be found by its name{file.metadata.media && ', its metadata'} and its hash.</p>
      {recognisable && <Button onClick={() => navigate({ view: 'folders' })}>Set up text recognition</Button>}
    </Empty>
  );
}

/** What the index holds of a file, which needs no permission. */
export function StoredContent({
  outline,
  matches,
  view = 'Text',
}: ContentProps & { view?: keyof typeof STORED_VIEWS }): VNode {
  const { file } = outline;
  const View = STORED_VIEWS[view];
  if (file.textLength === 0 && file.members.length === 0) return <NoText file={file} />;
  return (
    <>
      {isProblem(file.status) && <Notice tone="warning">{file.reason}</Notice>}
      {file.type === 'spreadsheet' && hasPlace(outline, 'row') && !hasPlace(outline, 'column') && (
        <Notice tone="warning">
          Empty cells are left out here, so a value may stand under the wrong heading. The next scan of its folder gives
          the grid.
        </Notice>
      )}
      {file.textLength > 0 ? (
        <View key={file.readAt} outline={outline} matches={matches} />
      ) : (
        <div class="details">
          {file.lockedMembers > 0 && (
            <Notice>
              {plural(file.lockedMembers, 'file in it is', 'files in it are')} locked.
              <PasswordForm path={file.path} />
            </Notice>
          )}
          <MemberTable file={file} />
        </div>
      )}
    </>
  );
}

/** Pages, a layout or a picture from the file itself; its stored text if that cannot be had. */
export function OriginalContent({ outline, matches, request }: ContentProps & { request: SearchRequest }): VNode {
  const { file } = outline;
  const { path, type } = file;
  const folder = folderOf(path);
  const renewal =
    folder?.connection === 'snapshot' && needsChoosingAgain(folder) ? folder.scannedAt : folder?.connection;
  const given = file.unlocked ? passwordRevision.value : 0;
  const { value, error, loading } = useAsync(() => shownOriginal(file), [file.hashes.sha256, renewal, given]);
  // The form stays while a password is being tried.
  const asks = useRef(false);
  if (!loading) asks.current = needsPassword(error);
  const shown = type === 'pdf' ? 'pages' : type === 'image' ? 'picture' : 'layout';
  if (asks.current) {
    return (
      <>
        <Notice>
          Enter the password again to see the {shown}. Below is what the index holds.
          <PasswordForm path={path} again={{ hasFailed: !loading }} />
        </Notice>
        <StoredContent outline={outline} matches={matches} />
      </>
    );
  }
  if (error) {
    const remedy =
      folder && (isDisconnected(folder) ? 'Reconnect' : needsChoosingAgain(folder) && 'Choose the folder again');
    return (
      <>
        <Notice>
          {remedy ? (
            <>
              <button type="button" class="link" onClick={() => refreshFolder(folder)}>
                {remedy}
              </button>{' '}
              to see the {shown}. Below is what the index holds.
            </>
          ) : (
            messageOf(error)
          )}
        </Notice>
        <StoredContent outline={outline} matches={matches} />
      </>
    );
  }
  if (!value) return <Loading />;
  if (type === 'document') {
    return (
      <LayoutView key={file.readAt} outline={outline} original={value.file} matches={matches}>
        <StoredContent outline={outline} matches={matches} />
      </LayoutView>
    );
  }
  const Viewer = type === 'pdf' ? PdfViewer : PictureViewer;
  return (
    <Viewer
      api={api}
      path={path}
      {...value}
      query={request.query}
      options={request.matching}
      current={matches.current}
    />
  );
}
