import { StructuredText } from '../structured-text.ts';
import type { Part } from '../types.ts';
import { htmlToStructured } from '../web/html-text.ts';

export const WORD = /[\p{L}\p{N}]+/gu;
/** What a plain version has for the links and pictures of the HTML one. */
const ADDRESS = /\b(?:https?:\/\/|mailto:|tel:|cid:)[^\s<>[\]]+/g;
const LEAST_SHARED = 0.8;

/**
 * A body with the structure of its HTML version, and then what `text` says besides. If the two differ much, as when
 * the HTML is only a footer, `text` alone.
 */
export function richBody(text: string, html: string): Part[] {
  const plain = new StructuredText();
  plain.write(text);
  if (!html) return plain.take();
  const page = htmlToStructured(html);
  if (page.text === text) return page.take();
  const known = new Set(page.text.match(WORD));
  const isNew = (stretch: string): boolean => stretch.match(WORD)?.some((word) => !known.has(word)) ?? false;
  const words = text.replace(ADDRESS, '').match(WORD) ?? [];
  if (!page.text || words.filter((word) => known.has(word)).length < LEAST_SHARED * words.length) return plain.take();
  const added = text
    .split('\n')
    .flatMap((line) => (isNew(line.replace(ADDRESS, '')) ? line : (line.match(ADDRESS)?.filter(isNew) ?? [])));
  page.write('\n');
  if (added.length) page.add('aside', `${[...new Set(added)].join('\n')}\n`, 'In the plain version');
  return page.take();
}
