import { hasAt, viewOf } from '../bytes.ts';
import { contentOf, type Span } from './boxes.ts';
import type { Read } from './reading.ts';
import { chunksIn, RIFF_CONTENT } from './riff.ts';
import { looseText, type TagName, type Tags } from './tags.ts';
import { readXmp } from './xmp.ts';

const NAMES = new Map<string, TagName>([
  ['INAM', 'title'],
  ['IART', 'artist'],
  ['IPRD', 'album'],
  ['ICMT', 'caption'],
  ['ISBJ', 'caption'],
  ['IKEY', 'keyword'],
  ['IGNR', 'genre'],
  ['ICOP', 'copyright'],
  ['IDIT', 'date'],
  ['ICRD', 'date'],
]);
/** The lists to look into, by depth. */
const LISTS = [['hdrl', 'INFO'], ['strl', 'INFO'], []];

// strh: | kind | … | at 20: units a frame | units a second | start | frames |
export async function readAvi(read: Read, tags: Tags, list: Span = RIFF_CONTENT, depth = 0): Promise<void> {
  const note = tags.from('container');
  for await (const chunk of chunksIn(read, list)) {
    const name = NAMES.get(chunk.name);
    if (name) note(name, looseText(await contentOf(read, chunk)));
    else if (LISTS[depth].includes(chunk.name)) await readAvi(read, tags, chunk, depth + 1);
    else if (chunk.name === '_PMX') readXmp(await contentOf(read, chunk), tags);
    else if (chunk.name === 'strh') {
      const bytes = await contentOf(read, chunk);
      const at = (offset: number): number => viewOf(bytes).getUint32(offset, true);
      if (hasAt(bytes, 0, 'vids') || hasAt(bytes, 0, 'iavs')) note('seconds', (at(32) * at(20)) / at(24));
    }
  }
}
