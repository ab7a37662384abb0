import type { Metadata } from '../../document/file.ts';
import { memorySource } from '../memory-source.ts';
import { decodeBytes } from '../text/decode.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { extractHtml } from '../web/html.ts';
import { dateOf } from './envelope.ts';
import { contentOf, descendants, parseMessage } from './mime.ts';
import { mailBytes } from './saved.ts';

/** A page saved as one file: the page and its frames, without its pictures, styles and scripts. */
export async function* extractMhtml(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const saved = await parseMessage(await mailBytes(source));
  let meta: Metadata | undefined;
  for (const entity of descendants(saved)) {
    if (entity.type === 'text/plain') yield `${await decodeBytes(contentOf(entity), entity.charset)}\n`;
    if (!/^(text\/html|application\/xhtml)/.test(entity.type)) continue;
    const page = memorySource(source.name, contentOf(entity));
    for await (const part of extractHtml(page, { ...context, charset: entity.charset })) {
      if (typeof part === 'object' && 'meta' in part) meta ??= part.meta;
      else yield part;
    }
  }
  const [subject, date] = [saved.headers.text('subject'), dateOf(saved.headers)];
  yield { meta: { ...meta, title: meta?.title ?? subject, date: meta?.date ?? date } };
}
