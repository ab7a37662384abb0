import { FileText, Sheet } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ListedNote } from '../../library/types/onceover.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatDate } from '../kit/format.ts';
import { PathLink } from '../kit/PathLink.tsx';
import { saveCsv, saveFile } from '../kit/save.ts';
import { NoteItem } from './NoteItem.tsx';
import { notesAsCsv, notesAsMarkdown, placeOf } from './notes-export.ts';

const NOTES_AT_A_TIME = 100;

export function NotesCard({ notes }: { notes: ListedNote[] }): VNode {
  const [shown, setShown] = useState(NOTES_AT_A_TIME);
  return (
    <section class="card" aria-label="Notes">
      <div class="row">
        <h3 class="grow">Notes</h3>
        <Button icon={FileText} disabled={!notes.length} onClick={() => saveFile('notes.md', notesAsMarkdown(notes))}>
          Export as Markdown
        </Button>
        <Button icon={Sheet} disabled={!notes.length} onClick={() => saveCsv('notes.csv', notesAsCsv(notes))}>
          Export as CSV
        </Button>
      </div>
      {notes.length === 0 && (
        <p class="muted">
          In a preview, <kbd>A</kbd> adds a note to the file, or to the passage that you have selected.
        </p>
      )}
      <ul class="plain-list all-notes">
        {notes.slice(0, shown).map((note) => (
          <NoteItem key={`${note.id} ${note.path}`} path={note.path} note={note} gone={note.waiting}>
            <p class="row small note-source">
              {note.waiting ? <bdi>{note.path}</bdi> : <PathLink path={note.path} />}
              {(note.waiting || note.place) && placeOf(note) && <bdi class="badge">{placeOf(note)}</bdi>}
              <span class="muted">{formatDate(note.written)}</span>
            </p>
          </NoteItem>
        ))}
      </ul>
      {notes.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + NOTES_AT_A_TIME)}>
          Show more ({formatCount(notes.length - shown)} left)
        </Button>
      )}
    </section>
  );
}
