import { Pencil, Trash2 } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import type { Note } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { landing } from '../search/selection.ts';
import { attempt, toast } from '../state/messages.ts';
import { openPath } from '../state/route.ts';
import { askToEditNote } from './dialogs.tsx';
import { undo } from './keys.ts';

async function remove({ id }: Note): Promise<void> {
  await api.deleteNote(id);
  toast('The note is deleted.', 'info', { label: 'Undo', run: undo });
}

/** `children` say where it stands. */
export function NoteItem(props: { path: string; note: Note; gone?: boolean; children?: ComponentChildren }): VNode {
  const { path, note } = props;
  const { text, quote, start } = note;
  function show(offset: number): void {
    landing.value = { path, offset, end: note.end };
    openPath(path);
  }
  return (
    <li class="note">
      <div class="grow">
        {props.children}
        {quote !== undefined && (
          <blockquote class="note-quote" dir="auto">
            {start === undefined ? (
              quote
            ) : (
              <button type="button" title="Show the passage" onClick={() => show(start)}>
                {quote}
              </button>
            )}
          </blockquote>
        )}
        {quote !== undefined && start === undefined && !props.gone && (
          <span class="badge warning">The file no longer has these words</span>
        )}
        <p class="note-text" dir="auto">
          {text}
        </p>
      </div>
      <Button icon={Pencil} label="Edit the note" onClick={() => askToEditNote(path, note)} />
      <Button icon={Trash2} label="Delete the note" onClick={() => attempt(() => remove(note))} />
    </li>
  );
}
