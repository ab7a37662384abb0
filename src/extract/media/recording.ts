import { hasAt } from '../bytes.ts';
import { ExtractError, type Extractor, type Source } from '../types.ts';
import { readAvi } from './avi.ts';
import { readMatroska } from './matroska.ts';
import { readMovie } from './movie.ts';
import { nameAt, readForward } from './reading.ts';
import { Tags } from './tags.ts';

/** An old QuickTime file may start with any of these. */
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'pnot'];

async function readerFor({ head }: Source): Promise<(source: Source, tags: Tags) => Promise<void>> {
  const own =
    (FIRST_BOXES.includes(nameAt(head, 4)) && readMovie) ||
    (hasAt(head, 0, '\x1a\x45\xdf\xa3') && readMatroska) ||
    (hasAt(head, 8, 'AVI ') && readAvi);
  return own ? (source, tags) => own(readForward(source), tags) : (await import('./music.ts')).readMusic;
}

/** Sound and video. They have tags but no text, so they stay `binary`. */
export const extractRecording: Extractor = async function* (source) {
  const [tags, read] = [new Tags(), await readerFor(source)];
  await tags.attempt(() => read(source, tags));
  yield { meta: await tags.metadata() };
  throw new ExtractError('binary', 'It holds no text.');
};
