// The vocabulary that extraction, the index and search share about one file.
import type { Mail } from './mail.ts';

export const ALGORITHMS = ['sha256', 'md5', 'sha1', 'blake3'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];
export type Hashes = Partial<Record<Algorithm, string>>;

export const STATUSES = ['ok', 'binary', 'no-text', 'encrypted', 'damaged', 'unreadable', 'too-large'] as const;
export type Status = (typeof STATUSES)[number];

export const FILE_TYPES = [
  'text',
  'code',
  'web',
  'document',
  'spreadsheet',
  'slides',
  'pdf',
  'mail',
  'archive',
  'image',
  'audio',
  'video',
  'other',
] as const;
export type FileType = (typeof FILE_TYPES)[number];

/** Joins a container's path to the path of a member inside it. */
export const MEMBER_SEPARATOR = '!/';

/** The path of the file on disk that a member at this depth lies in. */
export function outermostPath(path: string, depth: number): string {
  let end = path.length;
  for (let level = 0; level < depth; level++) end = path.lastIndexOf(MEMBER_SEPARATOR, end - 1);
  return path.slice(0, end);
}

/** Whether the slash at this place follows a container. A folder's name can end in `!` too, so only the depth tells. */
export const followsContainer = (path: string, depth: number, slash: number): boolean =>
  depth > 0 && path[slash - 1] === '!' && slash > outermostPath(path, depth).length;

/** What a photo, a song or a video says of itself, beside its title and its date. */
export interface Media {
  artists?: string[];
  album?: string;
  captions?: string[];
  /** With the names of places, and genres. */
  keywords?: string[];
  camera?: string;
  /** In degrees north and east. */
  position?: [latitude: number, longitude: number];
  seconds?: number;
}

export interface Metadata {
  title?: string;
  author?: string;
  /** The date that the document gives itself, in milliseconds since 1970. */
  date?: number;
  /** Anything else worth showing, by label: `From`, `To`, `Encoding`, `Pages`. */
  properties?: Record<string, string>;
  /** Pages that have no text layer and were not recognised. A picture counts as one page. */
  pagesWithoutText?: number;
  /** Present for a message. */
  mail?: Mail;
  media?: Media;
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** In lower case and without the dot; empty when there is none. */
export function extensionOf(path: string): string {
  const name = nameOf(path);
  const dot = name.lastIndexOf('.');
  return dot < 0 ? '' : name.slice(dot + 1).toLowerCase();
}
