import { computed } from '@preact/signals';
import { CircleQuestionMark, Keyboard, Microscope, Scale } from 'lucide-preact';
import type { VNode } from 'preact';
import { MenuItem, Popover } from '../kit/Popover.tsx';
import { showingShortcuts } from '../state/layout.ts';
import { navigate, route } from '../state/route.ts';
import { Example } from './Example.tsx';
import { FieldHelp } from './FieldHelp.tsx';

const EXAMPLES: Array<[query: string, meaning: string]> = [
  ['tax return', 'both words, in any form'],
  ['"tax return"', 'these very words in a row'],
  ['tax W/5 return', 'within five words; PRE/5 in that order'],
  ['tax W/S return', 'in one sentence; W/P in one paragraph'],
  ['tax OR duty', 'either word'],
  ['tax -draft', 'without a word'],
  ['inv* *oice c?t', 'any letters, or one letter'],
  ['invoice~1', 'with up to one typing mistake'],
  ['/inv[a-z]+/', 'words that fit a pattern'],
  ['*.pdf', 'whole file names'],
];

const LEGAL_EXAMPLES: typeof EXAMPLES = [
  ['tax return', 'these very words in a row'],
  ['(tax or duty) and not draft', 'connectors in any case'],
  ['terminat! wom?n', 'any ending, or one letter'],
  ['tax w/5 return', 'within five words; pre/5 in that order'],
  ['tax /s return', 'in one sentence; /p in one paragraph'],
  ['tax not w/5 return', 'with no such word near'],
  ['apply~', 'any form of a word'],
  ['ba%nana', 'one typing mistake for each %'],
  ['N=== or 12~~24', 'any digits, or a number in a range'],
  ['draft w/5 xfirstword', 'among the first five words; also xlastword'],
];

const isLegal = computed(() => route.value.legal);

export function QueryHelp(): VNode {
  const legal = isLegal.value;
  return (
    <Popover icon={CircleQuestionMark} label="Search help" width={520}>
      <h2 class="caption">Ways to search</h2>
      {(legal ? LEGAL_EXAMPLES : EXAMPLES).map(([query, meaning]) => (
        <Example query={query} meaning={meaning} />
      ))}
      <MenuItem icon={Scale} onClick={() => navigate({ view: 'search', legal: !legal })}>
        {legal ? 'Use the standard syntax' : 'Use the legal syntax, as in dtSearch and Westlaw'}
      </MenuItem>
      <FieldHelp />
      <p class="muted small">
        Letter case and accents never matter. {!legal && 'Whatever you paste is searched as text.'}
      </p>
      <MenuItem icon={Microscope} onClick={() => navigate({ view: 'analysis', file: '' })}>
        Why was a file not found?
      </MenuItem>
      <MenuItem icon={Keyboard} onClick={() => (showingShortcuts.value = true)}>
        Keyboard shortcuts
      </MenuItem>
    </Popover>
  );
}
