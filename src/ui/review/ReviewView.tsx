import { Trash2, Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FileReview } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Confirm } from '../kit/Dialog.tsx';
import { plural } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { Failure, Loading, Notice } from '../kit/states.tsx';
import { Table } from '../kit/Table.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { reviewRevision, revision } from '../state/library.ts';
import { attempt } from '../state/messages.ts';
import { runSearch } from '../state/route.ts';
import { NO_SEARCH } from '../state/search.ts';
import { NOT_KEPT } from './exchange.ts';
import { undo } from './keys.ts';
import { NotesCard } from './NotesCard.tsx';
import { ReviewFileButtons } from './ReviewFile.tsx';
import { TagBadges } from './TagBadge.tsx';
import { TagsCard } from './TagsCard.tsx';
import './review.css';

const CHANGED = { ...NO_SEARCH, q: 'is:changed', copies: true };

function Waiting({ files }: { files: FileReview[] }): VNode {
  const [forgetting, setForgetting] = useState<FileReview[]>();
  return (
    <section class="card" aria-label="Waiting">
      <div class="row">
        <h3 class="grow">Waiting for {plural(files.length, 'file')}</h3>
        <Button onClick={() => setForgetting(files)}>Forget all</Button>
      </div>
      <p class="muted">These are not in the library. When one turns up, under any name, it gets its tags and notes.</p>
      <Table
        label="Files that are gone"
        rows={files}
        columns={[
          { heading: 'Last seen at', cell: ({ path }) => <bdi class="reason">{path}</bdi> },
          { heading: 'Tags', cell: ({ tags }) => <TagBadges names={tags} /> },
          { heading: 'Notes', numeric: true, cell: ({ notes }) => notes.length },
          {
            heading: 'Forget',
            cell: (file) => (
              <Button icon={Trash2} label={`Forget ${file.path}`} onClick={() => setForgetting([file])} />
            ),
          },
        ]}
      />
      {forgetting && (
        <Confirm
          title={`Forget ${plural(forgetting.length, 'file')}?`}
          action="Forget"
          onConfirm={() => attempt(() => api.forgetWaiting(forgetting.map(({ path }) => path)))}
          onClose={() => setForgetting(undefined)}
        >
          The tags and notes are deleted, and will not come back with the files.
        </Confirm>
      )}
    </section>
  );
}

async function load() {
  const [notes, waiting, changed, kept] = await Promise.all([
    api.allNotes(),
    api.waitingReview(),
    api.search(CHANGED.q, { collapse: false, limit: 0 }),
    navigator.storage?.persisted?.(),
  ]);
  return { notes, waiting, changed: changed.total, kept };
}

export function ReviewView(): VNode {
  const { value, error, retry } = useAsync(load, [revision.value, reviewRevision.value]);
  const actions = (
    <>
      <ReviewFileButtons />
      <Button icon={Undo2} label="Undo the last tag or note" onClick={undo} />
    </>
  );
  return (
    <Page title="Review" lead="Your tags and notes. They follow their files through moves and edits." actions={actions}>
      {value && !value.kept && <Notice tone="warning">{NOT_KEPT}</Notice>}
      {value && value.changed > 0 && (
        <Notice tone="warning">
          {plural(value.changed, 'file has', 'files have')} changed since being tagged or noted.{' '}
          <button type="button" class="link" onClick={() => runSearch(CHANGED)}>
            Show what has changed
          </button>
        </Notice>
      )}
      <TagsCard />
      {value ? <NotesCard notes={value.notes} /> : error ? <Failure error={error} retry={retry} /> : <Loading />}
      {value && value.waiting.length > 0 && <Waiting files={value.waiting} />}
    </Page>
  );
}
