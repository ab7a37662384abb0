// What a photo, a song or a video says of itself, from all the places where it says so.
import type { Media, Metadata } from '../../document/file.ts';
import { westernText } from '../bytes.ts';
import { ExtractError } from '../types.ts';
import { asUtf8, rereadingOf } from './code-page.ts';
import { formatLength, readPosition, readTime } from './values.ts';

/** `date` is when it was taken or recorded, and `created` when the file was made, which stands in for that. */
export type TagName =
  | 'title'
  | 'artist'
  | 'album'
  | 'caption'
  | 'keyword'
  | 'place'
  | 'genre'
  | 'copyright'
  | 'make'
  | 'model'
  | 'lens'
  | 'date'
  | 'created'
  | 'position'
  | 'seconds';

export type Note = (name: TagName, value: string | number | undefined) => void;

/** Editors write XMP, and may leave the older forms stale. */
const WORDS_FIRST = ['xmp', 'iptc', 'exif', 'container'] as const;
/** What the camera wrote is the most exact. */
const CAMERA_FIRST = ['exif', 'container', 'xmp', 'iptc'] as const;
type Origin = (typeof WORDS_FIRST)[number];

const MOST_CHARS = 4000;
const MOST_VALUES = 500;
/** What programs and cameras put where a caption belongs. */
const NO_CAPTION = /^(created with |(olympus|minolta|konica minolta) digital camera$|sony dsc$|default$)/i;

/** Whatever their standards say, these texts are UTF-8 or else in a code page, which `Tags` finds. A zero ends one. */
export function looseText(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = end < 0 ? bytes : bytes.subarray(0, end);
  return asUtf8(text) ?? westernText(text);
}

const tidy = (text: string): string => text.replace(/[\s\p{Cc}\ufeff]+/gu, ' ').trim();

export class Tags {
  readonly #values: Record<Origin, Partial<Record<TagName, string[]>>> = { xmp: {}, iptc: {}, exif: {}, container: {} };
  #problem: string | undefined;

  from(origin: Origin): Note {
    return (name, value = '') => {
      const text = String(value).slice(0, MOST_CHARS);
      const values = (this.#values[origin][name] ??= []);
      if (text.trim() && values.length < MOST_VALUES) values.push(text);
    };
  }

  /** A block that cannot be read costs nothing else, and keeps what it gave before the fault. */
  async attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      const isTooLarge = error instanceof ExtractError && error.status === 'too-large';
      this.#problem = isTooLarge ? 'Part of it is too large to be read' : 'Part of it could not be read';
    }
  }

  async #mendTexts(origin: Origin): Promise<void> {
    const lists = Object.values(this.#values[origin]);
    // XMP is always Unicode.
    const reread = origin === 'xmp' ? String : await rereadingOf(lists.flat());
    for (const list of lists) list.splice(0, Infinity, ...list.flatMap((text) => tidy(reread(text)) || []));
  }

  async metadata(): Promise<Metadata> {
    for (const origin of WORDS_FIRST) await this.#mendTexts(origin);
    const all = (name: TagName, order: readonly Origin[] = WORDS_FIRST): string[] =>
      order.flatMap((origin) => this.#values[origin][name] ?? []);
    const first = (name: TagName, order?: readonly Origin[]): string | undefined => all(name, order).at(0);
    const artists = WORDS_FIRST.map((origin) => distinct(this.#values[origin].artist ?? [])).find(Boolean);
    const date = [...all('date', CAMERA_FIRST), ...all('created', CAMERA_FIRST)].map(readTime).find(Boolean);
    const seconds = all('seconds')
      .map(Number)
      .find((length) => length > 0 && length < Infinity);
    const media = given<Media>({
      artists,
      album: first('album'),
      captions: distinct(all('caption').filter((caption) => !NO_CAPTION.test(caption))),
      keywords: distinct([...all('keyword'), ...all('place'), ...all('genre')]),
      camera: cameraOf(first('make', CAMERA_FIRST), first('model', CAMERA_FIRST)),
      position: all('position', CAMERA_FIRST).map(readPosition).find(Boolean),
      seconds,
    });
    const properties = given({
      'Dated as written': date?.needsSaying ? date.written : undefined,
      Length: seconds === undefined ? undefined : formatLength(seconds),
      Lens: first('lens', CAMERA_FIRST),
      Copyright: first('copyright'),
      Metadata: this.#problem,
    }) as Metadata['properties'];
    return given({ title: first('title'), author: artists?.join('; '), date: date?.time, media, properties }) ?? {};
  }
}

/** IPTC cuts long values short, so one that only begins another is a repeat too. */
function distinct(values: string[]): string[] | undefined {
  const unique = [...new Set(values)];
  const isCut = (value: string): boolean =>
    value.length >= 30 && unique.some((other) => other !== value && other.startsWith(value));
  return unique.length ? unique.filter((value) => !isCut(value)) : undefined;
}

function given<T extends object>(all: T): T | undefined {
  const entries = Object.entries(all).filter(([, value]) => value !== undefined);
  return entries.length ? (Object.fromEntries(entries) as T) : undefined;
}

/** Some models repeat their maker: `NIKON CORPORATION` makes the `NIKON D750`. */
function cameraOf(make: string | undefined, model: string | undefined): string | undefined {
  if (!make || !model) return make ?? model;
  return model.toLowerCase().startsWith(make.split(' ')[0].toLowerCase()) ? model : `${make} ${model}`;
}
