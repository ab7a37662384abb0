import { gunzip } from '../archive/gzip.ts';
import { openZip } from '../archive/zip-reader.ts';
import { hasAt } from '../bytes.ts';
import { markupOf } from '../office/bytes.ts';
import { unknownCipher } from '../locked/problems.ts';
import { cutShort } from '../office/problems.ts';
import { ExtractError, type ExtractContext, type Part, type Source } from '../types.ts';
import { extractIwa } from './iwa.ts';
import { programOfXml } from './names.ts';
import { contentsOf, programOfGzip } from './package.ts';
import { extractXml } from './xml.ts';

/** Pages, Numbers and Keynote, in any of the shapes that package.ts lists. */
export async function* extractIwork(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const { head } = source;
  if (!hasAt(head, 0, 'PK')) {
    const isGzip = hasAt(head, 0, '\x1f\x8b');
    const program = isGzip ? await programOfGzip(head) : programOfXml(markupOf(head.subarray(0, 4096)));
    if (!program) throw cutShort();
    return yield* extractXml(isGzip ? gunzip(source.chunks()) : source.chunks(), program, context);
  }
  const zip = await openZip(await source.random());
  const contents = await contentsOf(zip, source.name);
  if (!contents) throw cutShort();
  if (contents.form === 'locked') throw unknownCipher();
  if (contents.form === 'xml') yield* extractXml(contents.chunks(), contents.program, context);
  else yield* extractIwa(contents.zip, context);
  const damage = zip.damage ?? (contents.form === 'iwa' ? contents.zip.damage : undefined);
  if (damage) throw new ExtractError('damaged', damage);
}
