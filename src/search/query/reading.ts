// Says how a query was read, for people. Brackets stand wherever two connectors meet, so no precedence need be known.
import type { Nearness } from '../intervals/cursor.ts';
import { piecesOf, type Piece } from './legal-words.ts';
import { ADDRESS } from './lexer.ts';
import type { Syntax, ValueSyntax } from './syntax.ts';

/** What the planner made of a part, where that is not what its syntax says. */
export type Fate = 'dropped' | 'text' | 'unfinished';

export interface ReadingOptions {
  fates: ReadonlyMap<Syntax, Fate>;
  exact: boolean;
}

interface Phrasing {
  text: string;
  /** It needs brackets inside another. */
  compound?: boolean;
}

const quoted = (text: string): string => `“${text.trim().replace(/\s+/g, ' ')}”`;
const some = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;
const wrapped = ({ text, compound }: Phrasing): string => (compound ? `(${text})` : text);

function wildcard(text: string): string {
  if (text === '*') return 'any word';
  if (/^[^*?=\s]+\*$/.test(text)) return `words that begin ${quoted(text.slice(0, -1))}`;
  return `the pattern ${quoted(text)}`;
}

function pieceText(piece: Piece): string {
  if (piece.sign === 'numbers') return `a number from ${piece.low} to ${piece.high}`;
  if (piece.sign === 'edits') {
    return `${quoted(piece.text)} with up to ${some(piece.edits, 'edit')}${piece.fixed && ` after ${quoted(piece.fixed)}`}`;
  }
  if (piece.sign === 'forms') return `any form of ${quoted(piece.text)}`;
  return piece.sign === 'wildcard' ? wildcard(piece.text) : quoted(piece.text);
}

function connectorText({ reach, ordered, absent }: Nearness): string {
  const not = absent ? 'not ' : '';
  if (typeof reach !== 'number') return `${not}in the same ${reach} ${ordered ? 'and before' : 'as'}`;
  return `${not}within ${some(reach, 'word')} ${ordered ? 'before' : 'of'}`;
}

function valuePhrasing(syntax: ValueSyntax, { fates, exact }: ReadingOptions): Phrasing {
  const { field, value } = syntax;
  const { text } = value;
  const named = field ? `${field.name}:` : '';
  if (fates.get(syntax) === 'text') return { text: quoted(named + text) };
  if (field && field.query?.kind !== 'words') return { text: named + (value.form === 'phrase' ? quoted(text) : text) };
  const within = (what: string, compound = false): Phrasing => ({
    text: field ? `${compound ? `(${what})` : what} in ${field.name}` : what,
    compound: compound && !field,
  });
  const unfinished = fates.get(syntax) === 'unfinished' ? '…' : '';
  if (value.form === 'legal') {
    const pieces = piecesOf(text);
    return within(pieces.map(pieceText).join(' then '), pieces.length > 1);
  }
  if (value.form === 'range') return within(`words in ${text}`);
  if (value.form === 'pattern') return within(`words that fit /${text}/`);
  if (value.form === 'phrase')
    return within(quoted(text + unfinished) + (value.slop ? ` with a slop of ${value.slop}` : ''));
  if (/[*?]/.test(text.replace(/\\./g, '')) && !ADDRESS.test(text)) return within(wildcard(text));
  if (value.fuzziness !== undefined) return within(`${quoted(text)} with up to ${some(value.fuzziness, 'edit')}`);
  return within(
    exact || !/^[\p{L}\p{M}\p{N}]+$/u.test(text) || /^(?:and|or|not)$/i.test(text)
      ? quoted(text + unfinished)
      : text + unfinished,
  );
}

function joined(parts: Phrasing[], joint: string): Phrasing | undefined {
  return parts.length > 1 ? { text: parts.map(wrapped).join(` ${joint} `), compound: true } : parts.at(0);
}

function phrasing(syntax: Syntax, options: ReadingOptions): Phrasing | undefined {
  const fate = options.fates.get(syntax);
  const all = (members: Syntax[]): Phrasing[] => members.flatMap((member) => phrasing(member, options) ?? []);
  if (fate === 'dropped') return undefined;
  switch (syntax.kind) {
    case 'value':
      return valuePhrasing(syntax, options);
    case 'edge':
      return { text: syntax.side === 'first' ? 'the start of the text' : 'the end of the text' };
    case 'join':
      return { text: `${syntax.field.name}:(${phrasing(syntax.inner, options)?.text ?? ''})` };
    case 'near':
      return joined(all([syntax.left, syntax.right]), fate === 'text' ? 'AND' : connectorText(syntax.nearness));
    case 'group': {
      const [must, either] = [all(syntax.must), joined(all(syntax.should), 'OR')];
      const not = all(syntax.not).map((one) => ({ text: `NOT ${wrapped(one)}` }));
      const needed = joined([...(must.length === 0 && either ? [either] : must), ...not], 'AND');
      if (!needed || must.length === 0 || !either) return needed;
      return { text: `${needed.text}, best with ${wrapped(either)}`, compound: true };
    }
  }
}

export const readingOf = (syntax: Syntax, options: ReadingOptions): string => phrasing(syntax, options)?.text ?? '';
