import { FileQuestionMark } from 'lucide-preact';
import type { VNode } from 'preact';
import type { FileDetails } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { isDisconnected, needsChoosingAgain, refreshFolder } from '../folders/add.ts';
import { Button } from '../kit/Button.tsx';
import { messageOf } from '../../document/errors.ts';
import { lazy } from '../kit/lazy.tsx';
import { Empty, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { isProblem, STATUS_NAMES } from '../kit/vocabulary.tsx';
import type { SearchRequest } from '../search/results.ts';
import { folderOf } from '../state/library.ts';
import { navigate } from '../state/route.ts';
import { MemberTable } from './Members.tsx';
import { originalOf } from './original.ts';
import { hasPlace, type Outline } from './outline.ts';
import { TextView } from './text/TextView.tsx';
import type { Matches } from './useMatches.ts';

const PdfViewer = lazy(async () => (await import('../viewer/PdfViewer.tsx')).PdfViewer);
const PictureViewer = lazy(async () => (await import('../viewer/PictureViewer.tsx')).PictureViewer);
const LayoutView = lazy(async () => (await import('./layout/LayoutView.tsx')).LayoutView);
const GridView = lazy(async () => (await import('./grid/GridView.tsx')).GridView);
const SlideView = lazy(async () => (await import('./SlideView.tsx')).SlideView);

const STORED_VIEWS = { Text: TextView, Grid: GridView, Slides: SlideView };

interface ContentProps {
  outline: Outline;
  matches: Matches;
}

function NoText({ file }: { file: FileDetails }): VNode {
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
      <p>It can be found by its name and its hash.</p>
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
  const { value, error } = useAsync(() => originalOf(path), [file.hashes.sha256, renewal]);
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
              to see the {type === 'pdf' ? 'pages' : type === 'image' ? 'picture' : 'layout'}. Below is what the index
              holds.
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
      <LayoutView key={file.readAt} outline={outline} original={value} matches={matches}>
        <StoredContent outline={outline} matches={matches} />
      </LayoutView>
    );
  }
  const Viewer = type === 'pdf' ? PdfViewer : PictureViewer;
  return (
    <Viewer
      api={api}
      path={path}
      file={value}
      query={request.query}
      options={request.matching}
      current={matches.current}
    />
  );
}
