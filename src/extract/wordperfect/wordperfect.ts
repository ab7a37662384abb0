// | FF W P C | where the body starts | product | type of file | version | minor version | password's checksum | …
import { hasAt } from '../bytes.ts';
import { u16, u32 } from '../office/bytes.ts';
import { isCompoundFile, openCompoundFile } from '../office/compound-file.ts';
import { unknownCipher } from '../locked/problems.ts';
import { cutShort } from '../office/problems.ts';
import { ExtractError, type Part, type Source } from '../types.ts';
import { Story } from './story.ts';
import { metadata5, readText5 } from './version5.ts';
import { Document6 } from './version6.ts';

const HEADER_BYTES = 16;
const DOCUMENT = 0x0a;
const MAC_DOCUMENT = 0x2c;

const unreadable = (kind: string): ExtractError =>
  new ExtractError('unreadable', `${kind} cannot be read. Save a copy as PDF to search it.`);

async function bytesOf(source: Source): Promise<Uint8Array> {
  if (!isCompoundFile(source.head)) return source.bytes();
  const main = await (await openCompoundFile(await source.random())).stream('PerfectOffice_MAIN');
  if (!main) throw unreadable('Quattro Pro files');
  return main;
}

export async function* extractWordPerfect(source: Source): AsyncGenerator<Part> {
  const file = await bytesOf(source);
  if (hasAt(file, 0, '\xfe\xffaa')) throw unknownCipher();
  if (!hasAt(file, 0, '\xffWPC')) throw unreadable('Files of WordPerfect 4 and earlier');
  if (file.length < HEADER_BYTES) throw cutShort();
  const [type, version] = file.subarray(9);
  if (type !== DOCUMENT && type !== MAC_DOCUMENT)
    throw unreadable("WordPerfect's drawings, macros and Far Eastern documents");
  if (u16(file, 12)) throw unknownCipher();
  if (type === MAC_DOCUMENT) throw unreadable('Files of WordPerfect for the Mac');

  const start = u32(file, 4);
  if (start < HEADER_BYTES || start > file.length) throw cutShort();
  const story = new Story();
  if (version === 0) {
    yield { meta: metadata5(file) };
    yield* readText5(file.subarray(start), story);
  } else {
    const document = new Document6(file);
    yield { meta: document.metadata };
    yield* document.read(file.subarray(start), story);
  }
  story.endTable();
  yield* story.flow.finish();
  if (story.file.broken) throw cutShort();
}
