import { NO_BYTES } from '../bytes.ts';
import { Bitmaps } from '../ocr/bitmaps.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { latin1, tailAfter } from './bytes.ts';
import { cutShort } from './problems.ts';
import { metadataOf } from './properties.ts';
import { RtfReader } from './rtf-reader.ts';
import { RtfTokenizer } from './rtf-tokens.ts';

/** Streams, so only one picture is held at a time. The text is held to the end, because members must come before it. */
export async function* extractRtf(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const reader = new RtfReader();
  const tokenizer = new RtfTokenizer(reader);
  const bitmaps = new Bitmaps(context);
  reader.onBitmap = (bytes) => bitmaps.add(bytes);
  const held: Part[] = [];
  let count = 0;
  let started = false;
  let tail = NO_BYTES;
  async function* members(): AsyncGenerator<Part> {
    for (const object of reader.objects.splice(0)) {
      const member = await object.toMember(`object${++count}`);
      if (member) yield { member };
    }
  }

  let failure: Error | undefined;
  try {
    for await (const chunk of source.chunks()) {
      // A byte order mark may come before the first brace.
      const start: number = started ? 0 : chunk.indexOf(0x7b);
      started = start >= 0;
      if (started) tokenizer.push(chunk.subarray(start));
      tail = tailAfter(tail, chunk);
      yield* members();
      held.push(...reader.flow.take());
      context.progress();
    }
    tokenizer.push(NO_BYTES, true);
    yield* members();
    // Some writers forget the last brace, but they do not stop in the middle of a paragraph.
    const missingBraces = /(\}|\\pard?)[\s\0]*$/.test(latin1(tail)) ? reader.depth - 1 : reader.depth;
    if (missingBraces > 0) failure = cutShort();
  } catch (error) {
    failure = error as Error;
  }
  reader.flush();
  yield { meta: metadataOf(reader.properties) };
  yield* held;
  yield* reader.flow.finish();
  yield* bitmaps.parts();
  if (failure) throw failure;
}

/** The text of a mail's RTF body. HTML that Outlook wrapped in RTF reads the same way, as its tags are `\*` groups. */
export function rtfToText(bytes: Uint8Array): string {
  const reader = new RtfReader();
  new RtfTokenizer(reader).push(bytes, true);
  reader.flush();
  return reader.flow
    .finish()
    .filter((part) => typeof part === 'string')
    .join('');
}
