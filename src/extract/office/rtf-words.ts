import type { TextProperty } from './properties.ts';

// What RTF's control words mean for the text. A word that is in none of these tables is formatting.

const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));
const table = <T>(entries: Record<string, T>): Map<string, T> => new Map(Object.entries(entries));

export const BREAKS = words('par line page sect column cell nestcell row nestrow');

export const CHARACTERS = table({
  tab: '\t',
  '~': '\xa0',
  _: '-',
  emdash: '—',
  endash: '–',
  emspace: ' ',
  enspace: ' ',
  qmspace: ' ',
  bullet: '•',
  lquote: '‘',
  rquote: '’',
  ldblquote: '“',
  rdblquote: '”',
  zwj: '\u200d',
  zwnj: '\u200c',
  // The parts of a formula.
  me: ' ',
  mnum: ' ',
  mden: ' ',
  msub: ' ',
  msup: ' ',
});

/** Groups with no text for a reader, or with a second copy of it for older programs. */
export const SKIPPED = words(`
  colortbl listtable listoverridetable revtbl filetbl nonshppict shprslt nonesttables mmathPict
  pn pntxta pntxtb ftnsep ftnsepc ftncn aftnsep aftnsepc aftncn template bkmkstart bkmkend falt panose fname
  printim buptim company manager category comment hlinkbase objclass objname private datafield`);

/** Groups that stand apart from the sentence around them, and what a reader is told that they are. */
export const ASIDES = table({
  xe: 'Index entry',
  tc: 'Contents entry',
  footnote: 'Footnote',
  annotation: 'Comment',
  shptxt: '',
  dptxbxtext: '',
  ...Object.fromEntries(
    ['', 'l', 'r', 'f'].flatMap(
      (pages) =>
        [
          [`header${pages}`, 'Header'],
          [`footer${pages}`, 'Footer'],
        ] as const,
    ),
  ),
});

/** Groups that are marked `\*`, "skip if unknown", but have text inside. */
export const WRAPPERS = words('shppict shpinst shp shpgrp do moMath moMathPara');

/** The kinds of picture that may draw text. */
export const METAFILES = words('emfblip wmetafile');

export const PROPERTIES = table<TextProperty>({
  title: 'title',
  author: 'author',
  operator: 'lastAuthor',
  subject: 'subject',
  keywords: 'keywords',
  doccomm: 'description',
});

export const TIMES = table<'created' | 'saved'>({ creatim: 'created', revtim: 'saved' });
export const TIME_FIELDS = table({ yr: 0, mo: 1, dy: 2, hr: 3, min: 4, sec: 5 });

/** The shape properties that hold WordArt and alternative text. */
export const SHAPE_TEXTS = words('gtextUNICODE wzDescription');
