import { expect, test } from 'vitest';
import type { ListedNote } from '../../../src/library/types/onceover.ts';
import { notesAsCsv, notesAsMarkdown } from '../../../src/ui/review/notes-export.ts';

const note = (more: Partial<ListedNote>): ListedNote => ({
  id: '',
  path: 'a/b_c.pdf',
  text: '',
  written: 0,
  waiting: false,
  ...more,
});

test('Markdown shows notes, quotes and paths as the text that they are', () => {
  const text = '# no heading\n1. <img src=x> ![](http://x.example)\n\n    ---';
  expect(
    notesAsMarkdown([note({ text, quote: '*a*\n> b', start: 3, place: { page: 4 } }), note({ text: 'plain' })]),
  ).toBe(
    [
      '# Notes',
      '## a/b\\_c.pdf',
      '### Page 4',
      '> \\*a\\*  \n> \\> b',
      '\\# no heading  \n1\\. \\<img src=x\\> !\\[\\](http\\://x.example)',
      '\\---',
      '### The whole file',
      'plain\n',
    ].join('\n\n'),
  );
});

test('CSV disarms formulas, and says when a passage or a file is gone', () => {
  const lines = notesAsCsv([note({ text: '=1+1', quote: 'lost' }), note({ waiting: true })]).split('\r\n');
  expect(lines[1]).toContain('"The passage is gone","lost","\'=1+1"');
  expect(lines[2]).toContain('The file is gone');
});
