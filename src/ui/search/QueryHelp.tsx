import { CircleQuestionMark, Keyboard } from 'lucide-preact';
import type { VNode } from 'preact';
import { MenuItem, Popover } from '../kit/Popover.tsx';
import { showingShortcuts } from '../state/layout.ts';
import { Example } from './Example.tsx';
import { FieldHelp } from './FieldHelp.tsx';

const EXAMPLES: Array<[query: string, meaning: string]> = [
  ['tax return', 'both words, in any form'],
  ['"tax return"', 'these very words in a row'],
  ['"tax return"~3', 'the words near each other'],
  ['tax OR duty', 'either word'],
  ['tax -draft', 'without a word'],
  ['inv* *oice c?t', 'any letters, or one letter'],
  ['invoice~1', 'with up to one typing mistake'],
  ['/inv[a-z]+/', 'words that fit a pattern'],
  ['*.pdf', 'whole file names'],
];

export function QueryHelp(): VNode {
  return (
    <Popover icon={CircleQuestionMark} label="Search help" width={520}>
      <h2 class="caption">Ways to search</h2>
      {EXAMPLES.map(([query, meaning]) => (
        <Example query={query} meaning={meaning} />
      ))}
      <FieldHelp />
      <p class="muted small">Letter case and accents never matter. Whatever you paste is searched as text.</p>
      <MenuItem icon={Keyboard} onClick={() => (showingShortcuts.value = true)}>
        Keyboard shortcuts
      </MenuItem>
    </Popover>
  );
}
