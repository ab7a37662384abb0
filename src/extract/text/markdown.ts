import type { Metadata } from '../../document/file.ts';
import { parseDate } from '../dates.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { renderedMarkdown } from './markdown-text.ts';
import { extractPlain } from './plain.ts';

const OPENING_LENGTH = 8192;
const LONGEST_RENDERED = 2 << 20;
const FRONT_MATTER = /^(---|\+\+\+) *\n([^]*?)\n(?:\1|\.\.\.) *\n/;

/** From front matter in YAML or TOML, or else a heading on the first line. */
function metadataOf(opening: string): Metadata {
  const [matter = '', , fields = ''] = FRONT_MATTER.exec(opening) ?? [];
  const field = (name: string): string | undefined =>
    new RegExp(`^${name} *[:=](.+)`, 'im')
      .exec(fields)?.[1]
      .trim()
      .replace(/^["'[>|]+-?|["'\]]+$/g, '') || undefined;
  const heading = /^\s*# +(\S.{0,300})/.exec(opening.slice(matter.length))?.[1].replace(/ #+ *$/, '');
  return { title: field('title') ?? heading?.trim(), author: field('authors?'), date: parseDate(field('date')) };
}

/** As it is rendered, with the title, author and date that it gives itself. A very long one is read as it is written. */
export async function* extractMarkdown(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  let held = '';
  for await (const part of extractPlain(source, context)) {
    if (typeof part !== 'string' || held.length > LONGEST_RENDERED) yield part;
    else if ((held += part).length > LONGEST_RENDERED) yield held;
  }
  const opening = held.slice(0, OPENING_LENGTH);
  yield { meta: metadataOf(opening) };
  if (held.length > LONGEST_RENDERED) return;
  const [matter = ''] = FRONT_MATTER.exec(opening) ?? [];
  yield* renderedMarkdown(matter, held.slice(matter.length));
}
