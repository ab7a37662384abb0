import { Undo2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import type { Note } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { extraMarks } from '../preview/marking.tsx';
import { reviewRevision, revision } from '../state/library.ts';
import { attempt } from '../state/messages.ts';
import { tags } from '../state/review.ts';
import { undo } from './keys.ts';
import { NoteItem } from './NoteItem.tsx';
import { reviews } from './shown-reviews.ts';
import { NUMBER_KEYS, TagDot } from './TagBadge.tsx';
import { changeTags, describeReach, reach } from './tagging.ts';
import { fileTarget } from './target.ts';

/** The tags that have keys, and any others that the file has. */
function TagToggles({ path, given }: { path: string; given: string[] }): VNode {
  const keyed = tags.value.slice(0, NUMBER_KEYS).map(({ name }) => name);
  const toggle = (name: string): Promise<void> =>
    attempt(() => changeTags(fileTarget(path), given.includes(name) ? { remove: [name] } : { add: [name] }));
  return (
    <div class="row tag-toggles" role="group" aria-label="Tags of this file">
      {[...new Set([...keyed, ...given])].map((name, at) => (
        <button
          key={name}
          type="button"
          class="chip"
          aria-pressed={given.includes(name)}
          aria-keyshortcuts={at < keyed.length ? `${at + 1}` : undefined}
          onClick={() => toggle(name)}
        >
          {at < keyed.length && <kbd aria-hidden>{at + 1}</kbd>}
          <TagDot name={name} />
          <bdi class="truncate">{name}</bdi>
        </button>
      ))}
      <span class="grow muted small">{describeReach(reach.value)}</span>
      <Button icon={Undo2} label="Undo the last tag or note" aria-keyshortcuts="u" onClick={undo} />
    </div>
  );
}

function markPassages(path: string, notes: Note[]): () => void {
  const marks = notes.flatMap(({ id, start, end, text }) =>
    start === undefined || end === undefined ? [] : { id, start, end, title: text },
  );
  if (marks.length > 0) extraMarks.value = { path, marks };
  return () => void (extraMarks.peek()?.marks === marks && (extraMarks.value = undefined));
}

export function FileReview({ path }: { path: string }): VNode {
  const review = reviews.value.get(path);
  const noted = Boolean(review?.notes.length);
  const { value: notes = [], error } = useAsync(
    async () => (noted ? api.notes(path) : []),
    [path, noted, revision.value, reviewRevision.value],
  );
  useEffect(() => markPassages(path, notes), [path, JSON.stringify(notes)]);
  return (
    <div class="file-review">
      {tags.value.length > 0 && <TagToggles path={path} given={review?.tags ?? []} />}
      {review?.changed && (
        <Notice tone="warning">
          This file has changed since it was tagged or noted.{' '}
          <button type="button" class="link" onClick={() => attempt(() => api.tag([path], { seen: true }))}>
            Mark as seen
          </button>
        </Notice>
      )}
      {error !== undefined && <Notice tone="danger">{messageOf(error)}</Notice>}
      {notes.length > 0 && (
        <ul class="plain-list file-notes" aria-label="Notes">
          {notes.map((note) => (
            <NoteItem key={note.id} path={path} note={note} />
          ))}
        </ul>
      )}
    </div>
  );
}
