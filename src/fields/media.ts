// What photos, songs and videos say of themselves.
import type { Media } from '../document/file.ts';
import type { Corpus } from '../search/corpus.ts';
import { whereString } from '../search/schema/selects.ts';
import { COLUMN, type FileField } from './facts.ts';

const FORMATS = new Set(['png', 'jpeg', 'webp', 'tiff', 'image', 'audio', 'video']);
const FIRST_VERSION_WITH_TAGS = 2;

const notYetRead = (corpus: Corpus): Promise<string | undefined> =>
  corpus.once('media not yet read', async () => {
    const [formats, versions] = await Promise.all([corpus.strings('format'), corpus.numbers('version')]);
    const { length } = corpus.live.filter(
      (doc) => versions[doc] < FIRST_VERSION_WITH_TAGS && FORMATS.has(formats[doc]),
    );
    const files =
      length === 1 ? '1 picture or recording was' : `${length.toLocaleString('en')} pictures and recordings were`;
    return length ? `${files} indexed without metadata. A scan of their folder adds it.` : undefined;
  });

const words = (name: string, label: string, value: (media: Media) => string | string[] | undefined): FileField => ({
  name,
  label,
  value: ({ metadata: { media } }) => media && value(media),
  query: { kind: 'words' },
  bare: true,
  weight: 2,
  lacking: notYetRead,
  inDetails: true,
  inOpenSearch: true,
});

export const MEDIA_FIELDS: FileField[] = [
  words('caption', 'Caption', ({ captions }) => captions),
  words('keywords', 'Keywords', ({ keywords }) => keywords),
  {
    ...words('camera', 'Camera', ({ camera }) => camera),
    help: ['camera:canon', 'photos and videos; also caption: and keywords:'],
  },
  // Unlike a document's author, it is found by bare words. The details show it as the author.
  { ...words('artist', 'Artist', ({ artists }) => artists), inDetails: false },
  { ...words('album', 'Album', ({ album }) => album), help: ['album:blue', 'music; also artist:'] },
  {
    name: 'position',
    label: 'Position',
    type: 'keyword',
    flags: COLUMN,
    value: ({ metadata }) => metadata.media?.position?.map((degrees) => degrees.toFixed(6)).join(', '),
    has: { location: whereString('position', Boolean) },
    lacking: notYetRead,
    inDetails: true,
  },
];
