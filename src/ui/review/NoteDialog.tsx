import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import { nameOf } from '../../document/file.ts';
import type { Note } from '../../library/types/onceover.ts';
import type { Range } from '../../search/types.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { askToKeep } from './exchange.ts';

const LONGEST_SHOWN = 1000;

/** What was typed and not saved, by note or by file, so that a stray Esc loses nothing. */
const drafts = new Map<string, string>();

interface NoteDialogProps {
  path: string;
  /** The passage of a new note. */
  range?: Range;
  /** The note to edit. */
  note?: Note;
  onClose: () => void;
}

export function NoteDialog({ path, range, note, onClose }: NoteDialogProps): VNode {
  const draft = note?.id ?? path;
  const [text, setText] = useState(drafts.get(draft) ?? note?.text ?? '');
  const [state, setState] = useState<{ saving?: boolean; error?: unknown }>({});
  const quote = useAsync(
    async () =>
      range ? (await api.excerpt(path, range[0], Math.min(range[1], range[0] + LONGEST_SHOWN))).text : note?.quote,
    [],
  ).value;
  // A passage may be marked without a word about it.
  const canSave = !state.saving && Boolean(text.trim() || range || note?.quote);

  async function save(): Promise<void> {
    if (!canSave) return;
    setState({ saving: true });
    try {
      await (note ? api.editNote(note.id, text) : api.addNote(path, { text, start: range?.[0], end: range?.[1] }));
    } catch (error) {
      return setState({ error });
    }
    drafts.delete(draft);
    if (range) getSelection()?.removeAllRanges();
    onClose();
    void askToKeep();
  }

  function onInput({ currentTarget: { value } }: { currentTarget: HTMLTextAreaElement }): void {
    drafts.set(draft, value);
    setText(value);
  }

  function cancel(): void {
    drafts.delete(draft);
    onClose();
  }

  return (
    <Dialog title={`Note on ${nameOf(path)}`} onClose={onClose}>
      {quote && (
        <blockquote class="note-quote" dir="auto">
          {quote}
        </blockquote>
      )}
      <textarea
        autofocus
        rows={5}
        dir="auto"
        aria-label="Note"
        value={text}
        onInput={onInput}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && save()}
      />
      {state.error !== undefined && <Notice tone="danger">{messageOf(state.error)}</Notice>}
      <div class="row dialog-actions">
        <Button onClick={cancel}>Cancel</Button>
        <Button variant="primary" title="Ctrl+Enter" disabled={!canSave} onClick={save}>
          Save the note
        </Button>
      </div>
    </Dialog>
  );
}
