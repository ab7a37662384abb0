// MP3, FLAC, Ogg, WAV, AIFF, Windows Media and the rest that music-metadata knows.
import { type IAudioMetadata, parseFromTokenizer } from 'music-metadata';
import { AbstractTokenizer, EndOfStreamError, type IFileInfo, type IReadChunkOptions } from 'strtok3';
import { hasAt } from '../bytes.ts';
import type { Source } from '../types.ts';
import { type Read, readForward } from './reading.ts';
import type { Tags } from './tags.ts';

/** An ID3 tag is read whole, with its covers. */
const MOST_TAG_BYTES = 64 << 20;

/** Unlike strtok3's own for streams, it copies nothing that is skipped. */
class ForwardTokenizer extends AbstractTokenizer {
  readonly fileInfo: IFileInfo;
  readonly #read: Read;

  constructor(read: Read, fileInfo: IFileInfo) {
    super({ maxBufferSize: MOST_TAG_BYTES });
    this.#read = read;
    this.fileInfo = fileInfo;
  }

  supportsRandomAccess(): boolean {
    return false;
  }

  async readBuffer(into: Uint8Array, options?: IReadChunkOptions): Promise<number> {
    this.position = this.normalizeOptions(into, options).position;
    const count = await this.peekBuffer(into, options);
    this.position += count;
    return count;
  }

  async peekBuffer(into: Uint8Array, options?: IReadChunkOptions): Promise<number> {
    const { position, length, mayBeLess } = this.normalizeOptions(into, options);
    const gap = position - this.position;
    const bytes = (await this.#read(this.position, gap + length)).subarray(gap);
    if (bytes.length < length && !mayBeLess) throw new EndOfStreamError();
    into.set(bytes);
    return bytes.length;
  }
}

/** The bytes decide, since a name may be wrong. Without a type, the library guesses from them. */
const TYPES: ReadonlyArray<[type: string, offset: number, start: string]> = [
  ['audio/mpeg', 0, 'ID3'],
  ['audio/ogg', 0, 'OggS'],
  ['audio/wav', 8, 'WAVE'],
  ['audio/ms-wma', 0, '\x30\x26\xb2\x75'],
];

function typeOf({ head, name }: Source): string | undefined {
  const type = TYPES.find(([, offset, start]) => hasAt(head, offset, start))?.[0];
  // Some taggers put ID3 before FLAC, and some encoders put zeros before MP3.
  if (type === 'audio/mpeg' && /\.flac$/i.test(name)) return 'audio/flac';
  return type ?? (head[0] === 0 && /\.mp3$/i.test(name) ? 'audio/mpeg' : undefined);
}

export async function readMusic(source: Source, tags: Tags): Promise<void> {
  const tokenizer = new ForwardTokenizer(readForward(source, MOST_TAG_BYTES), {
    size: source.size,
    mimeType: typeOf(source),
  });
  let found: IAudioMetadata | undefined;
  try {
    // The observer has the tags of a file that breaks off further on.
    found = await parseFromTokenizer(tokenizer, {
      duration: true,
      skipCovers: true,
      observer: ({ metadata }) => void (found = metadata),
    });
  } catch (error) {
    // MIDI, for one, has nothing to read.
    if (!/^(CouldNotDetermine|Unsupported)FileTypeError$/.test((error as Error).name)) throw error;
  } finally {
    if (found) noteAll(found, tags);
  }
}

function noteAll({ common, format }: IAudioMetadata, tags: Tags): void {
  const note = tags.from('container');
  note('title', common.title);
  for (const artist of [...(common.artists ?? []), common.albumartist]) note('artist', artist);
  note('album', common.album);
  for (const genre of common.genre ?? []) note('genre', genre);
  for (const keyword of [...(common.keywords ?? []), ...(common.composer ?? [])]) note('keyword', keyword);
  for (const description of common.description ?? []) note('caption', description);
  // iTunes keeps numbers of its own as comments.
  for (const { descriptor, text } of common.comment ?? []) if (!descriptor?.startsWith('iTun')) note('caption', text);
  note('copyright', common.copyright);
  for (const date of [common.date, common.year, common.originaldate]) note('date', date);
  note('seconds', format.duration);
}
