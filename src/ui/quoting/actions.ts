// What can be done with selected text.
import { type LucideIcon, Quote, StickyNote } from 'lucide-preact';
import type { Quotation } from '../../library/types/onceover.ts';
import { withReview } from '../review/slots.tsx';
import { copyText } from '../state/messages.ts';
import { citationOf } from './citation.ts';

/** `text` is the range from `start` to `end` of `text(path)`. */
export interface SelectedPassage extends Quotation {
  path: string;
  start: number;
  end: number;
  /** As the view shows it. */
  shown: string;
  /** It was selected in the layout of a Word file. */
  isLaidOut?: boolean;
}

export interface PassageAction {
  label: string;
  icon: LucideIcon;
  /** Its shortcut, while text is selected. */
  key: string;
  run(passage: SelectedPassage): unknown;
}

export const PASSAGE_ACTIONS: PassageAction[] = [
  { label: 'Copy with source', icon: Quote, key: 'c', run: (passage) => copyText('Quote', citationOf(passage)) },
  {
    label: 'Add a note',
    icon: StickyNote,
    key: 'a',
    run: ({ path, start, end }) => withReview((review) => review.askForNote(path, [start, end])),
  },
];
