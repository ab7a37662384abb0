import { isMessage } from '../../document/mail.ts';
import { isDisconnected, needsChoosingAgain } from '../folders/add.ts';
import { folderOf } from '../state/library.ts';
import { hasPlace, type Outline } from './outline.ts';

export type Tab = 'Pages' | 'Picture' | 'Layout' | 'Grid' | 'Slides' | 'Text' | 'Conversation' | 'Contents' | 'Details';

/** A Word file is laid out all at once. Past the first of each pair its text opens first; past the second it has no layout. */
const LAYOUT_LIMITS = { textLength: [200_000, 2_000_000], size: [10 << 20, 100 << 20] };

function wordTabs({ file: { path, status, textLength, size } }: Outline): Tab[] {
  const isPast = (n: number): boolean => textLength > LAYOUT_LIMITS.textLength[n] || size > LAYOUT_LIMITS.size[n];
  // Word's XML formats are one file, and no package.
  if (isPast(1) || /\.xml$/i.test(path) || (status !== 'ok' && status !== 'no-text')) return ['Text'];
  const folder = folderOf(path);
  const isAway = !folder || isDisconnected(folder) || needsChoosingAgain(folder);
  return isAway || isPast(0) ? ['Text', 'Layout'] : ['Layout', 'Text'];
}

function viewsOf(outline: Outline): Tab[] {
  const { type, format, status, textLength, members } = outline.file;
  const stored = textLength === 0 && members.length > 0 ? 'Contents' : 'Text';
  if (isMessage(format)) return [stored, 'Conversation'];
  if ((type === 'audio' || type === 'video') && status === 'binary') return [];
  if (type === 'image') return textLength > 0 ? ['Picture', 'Text'] : ['Picture'];
  if (format === 'docx' && stored === 'Text') return wordTabs(outline);
  if (textLength > 0 && hasPlace(outline, 'column')) return ['Grid', stored];
  if (textLength > 0 && hasPlace(outline, 'slide')) return ['Slides', stored];
  if (type !== 'pdf' || status === 'encrypted' || status === 'unreadable') return [stored];
  return status === 'damaged' ? [stored, 'Pages'] : ['Pages', stored];
}

/** The one that a file opens with comes first. */
export const tabsOf = (outline: Outline): Tab[] => [...viewsOf(outline), 'Details'];
