import type { FileType, Metadata } from '../document/file.ts';
import type { Place } from '../document/places.ts';
import type { Edge } from '../document/structure.ts';
import type { Passwords } from './locked/passwords.ts';

export interface RandomAccess {
  readonly size: number;
  /** Shorter than `length` only at the end. The caller must not change or transfer the result. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** The bytes of one file or member. Use only one of `chunks`, `bytes` and `random`; the last two may be repeated. */
export interface Source {
  /** The last part of the path: a hint at the format, no more. */
  readonly name: string;
  /** Unknown for a member that is being unpacked as a stream. */
  readonly size: number | undefined;
  /** The first `HEAD_BYTES` or more, or the whole of a shorter file. Looking at it consumes nothing. */
  readonly head: Uint8Array;
  /** From the first byte. A chunk is valid only until the next is asked for. Stopping early is fine. */
  chunks(): AsyncIterable<Uint8Array>;
  /** All of it, not to be changed or transferred. Throws `too-large` past `LIMITS.bufferedBytes`. */
  bytes(): Promise<Uint8Array>;
  /** Served from `bytes` within that limit; past it a file on disk is read again in parts, and a member is refused. */
  random(): Promise<RandomAccess>;
}

export const HEAD_BYTES = 65_536;

export interface Member {
  /** The path inside the container, with `/` between its parts. Ingest makes it safe and unique. */
  name: string;
  modified?: number;
  size?: number;
  /** Consumed or abandoned before the container's next part is asked for. An error if it cannot be opened at all. */
  content: Uint8Array | AsyncIterable<Uint8Array> | ExtractError;
  /** The character set that the container declares for it. */
  charset?: string;
  /** For one that its archive has locked, if the context has `passwords`: a hash that needs none, and changes with its content. */
  seal?: string;
}

/**
 * What an extractor yields. Every member comes before the first text, since a streamed container's own hash is
 * known only after its last member. Metadata may come at any time, and later keys win. A place holds for the text
 * that follows it, and edges count from its start. Text comes in pieces of some kilobytes up to a megabyte, cut anywhere.
 */
export type Part = string | { place: Place } | { edges: Edge[] } | { meta: Metadata } | { member: Member };

/** Throws `ExtractError` for bad input; the parts yielded before that are kept. Any other error means `damaged`. */
export type Extractor = (source: Source, context: ExtractContext) => AsyncIterable<Part>;

export interface ExtractContext {
  /** The character set that the container declared for this member. */
  readonly charset?: string;
  /** When one member is to be opened: what its path has after the container's. The others may be left out. */
  readonly wanted?: string;
  /** Present only in the pass that recognises text in pictures. */
  readonly ocr?: OcrContext;
  /** To try on what is locked. Present with none in it when only the members' seals are wanted. */
  readonly passwords?: Passwords;
  /** Tells that a password has opened the file as a whole, before any of its members or text. */
  readonly unlocked?: () => void;
  /** Tells the watchdog that long work which yields nothing is getting on. */
  progress(): void;
}

export interface RecognisedPage {
  text: string;
  /** Ranges of `text`, each with its box as fractions of the picture or page as it is shown, before any turning. */
  words: Array<[start: number, end: number, left: number, top: number, right: number, bottom: number]>;
}

export interface OcrContext {
  /** Tesseract's codes, such as `eng`. */
  readonly languages: readonly string[];
  /** The result kept for this page of this content, or else that of `recognise`, which is then kept. */
  page(page: number, recognise: () => Promise<RecognisedPage>): Promise<RecognisedPage>;
}

export interface Format {
  /** Stored with each file, so it never changes: `pdf`, `docx`. */
  readonly id: string;
  /** Raised when the extractor reads better, so that the next scan reads those files again. */
  readonly version: number;
  readonly type: FileType;
  /** Absent for a format with no text, whose files are `binary`. */
  readonly load?: () => Promise<Extractor>;
}

/** `binary` is for a file that turns out to hold no text by nature, such as a picture that was not recognised. */
export type Problem = 'encrypted' | 'damaged' | 'unreadable' | 'too-large' | 'binary';

/** The message is shown after the file's path: it gives the cause and, where there is one, the remedy. */
export class ExtractError extends Error {
  readonly status: Problem;

  constructor(status: Problem, reason: string, options?: ErrorOptions) {
    super(reason, options);
    this.name = 'ExtractError';
    this.status = status;
  }
}
