import { decoderFor } from '../text/code-pages.ts';
import { decodeSource } from '../text/decode.ts';
import { openingOf } from '../text/sniff.ts';
import { HEAD_BYTES, type ExtractContext, type Part, type Source } from '../types.ts';
import { HtmlText } from './html-text.ts';
import { MarkupScanner } from './markup.ts';
import { declaredXmlEncoding } from './xml-reader.ts';

/** Browsers look at one kilobyte. Saved pages put long scripts first, and spell the declaration in many wrong ways. */
export function declaredHtmlEncoding(bytes: Uint8Array): string | undefined {
  const opening = openingOf(bytes, HEAD_BYTES).replace(/<!--[^]*?(?:-->|$)/g, '');
  for (const [tag] of opening.matchAll(/<meta\s[^<>]*/gi)) {
    for (const [, label] of tag.matchAll(/charset[\s="']{1,20}(?!charset)([\w:-]+)/gi))
      if (decoderFor(label)) return label;
  }
  return declaredXmlEncoding(bytes);
}

export async function* pageText(html: Iterable<string> | AsyncIterable<string>, page: HtmlText): AsyncGenerator<Part> {
  const scanner = new MarkupScanner(page, 'html');
  for await (const text of html) {
    scanner.write(text);
    yield* page.output.take();
  }
  scanner.end();
  page.end();
  page.output.write('\n');
  yield* page.output.take();
}

export async function* extractHtml(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const page = new HtmlText();
  yield* pageText(decodeSource(source, context.charset ?? declaredHtmlEncoding(source.head)), page);
  // The description and keywords are searched too.
  for (const [label, value] of Object.entries(page.meta.properties ?? {}))
    page.output.add('aside', `${value}\n`, label);
  yield* page.output.take();
  yield { meta: page.meta };
}
