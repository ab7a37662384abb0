import { messageOf } from '../document/errors.ts';
import type { Metadata, Status } from '../document/file.ts';
import { Places } from '../document/places.ts';
import { LIMITS } from '../extract/limits.ts';
import { OcrUnavailableError } from '../extract/ocr/unavailable.ts';
import { ExtractError, type Member, type Part } from '../extract/types.ts';
import { StorageError } from '../store/index.ts';
import { ReadError } from './read-file.ts';

/** Enough text to tell its language by. */
const LEAD_CHARS = 2000;
const MOST_METADATA_CHARS = 2000;

/** Turns a failure into the problem of a file, unless it is no fault of the file's content. */
export function problemOf(error: unknown): ExtractError {
  if (error instanceof StorageError || error instanceof ReadError || error instanceof OcrUnavailableError) throw error;
  if (error instanceof ExtractError) return error;
  const message = messageOf(error);
  return /allocation failed|out of memory|invalid string length|call stack/i.test(message)
    ? new ExtractError('too-large', `Reading it needs more memory than the browser gives (${message}).`)
    : new ExtractError(
        'damaged',
        `Its content could not be understood (${message}). Try opening it and saving it again.`,
      );
}

/** Sorts an extractor's parts into members, a stream of text, places and metadata, and keeps what went wrong. */
export class Extraction {
  readonly metadata: Metadata = {};
  readonly places = new Places();
  /** The start of the text. */
  lead = '';
  problem: ExtractError | undefined;
  #parts: AsyncIterator<Part> | undefined;
  #length = 0;
  #hasContent = false;

  constructor(parts: AsyncIterable<Part> | undefined, problem?: ExtractError) {
    this.#parts = parts?.[Symbol.asyncIterator]();
    this.problem = problem;
  }

  /** Hands over the members, which come first, and reads the lead. */
  async start(takeMember: (member: Member) => Promise<void>): Promise<void> {
    while (this.#parts && this.lead.length < LEAD_CHARS) {
      const piece = await this.#nextPiece(this.lead ? undefined : takeMember);
      this.lead += piece;
    }
  }

  /** All the text, from the lead on. A fault ends it early. */
  async *text(): AsyncGenerator<string> {
    if (this.lead) yield this.lead;
    while (this.#parts) {
      const piece = await this.#nextPiece();
      if (piece) yield piece;
    }
  }

  /** Valid when the text has ended. */
  verdict(): { status: Status; reason?: string } {
    if (!this.problem) return { status: this.#hasContent ? 'ok' : 'no-text' };
    const { status, message } = this.problem;
    return status === 'binary' ? { status } : { status, reason: message };
  }

  async close(): Promise<void> {
    const parts = this.#parts;
    this.#parts = undefined;
    await parts?.return?.().catch(() => {});
  }

  async #nextPiece(takeMember?: (member: Member) => Promise<void>): Promise<string> {
    try {
      const next = await (this.#parts as AsyncIterator<Part>).next();
      if (next.done) this.#parts = undefined;
      else if (typeof next.value === 'string') return await this.#admit(next.value);
      else if ('place' in next.value) this.places.add(this.#length, next.value.place);
      else if ('meta' in next.value) this.#note(next.value.meta);
      else if (!takeMember) throw new Error('a member came after the text');
      else {
        this.#hasContent = true;
        await takeMember(next.value.member);
      }
    } catch (error) {
      await this.close();
      this.problem = problemOf(error);
    }
    return '';
  }

  async #admit(piece: string): Promise<string> {
    const room = LIMITS.textLength - this.#length;
    if (piece.length > room) {
      const limit = `${LIMITS.textLength >> 20} MiB`;
      this.problem = new ExtractError(
        'too-large',
        `Its text is over the limit of ${limit}, and is searchable up to there.`,
      );
      await this.close();
    }
    this.#hasContent ||= /\S/.test(piece);
    this.#length += Math.min(piece.length, room);
    return piece.slice(0, room);
  }

  #note({ title, author, date, properties, mail, pagesWithoutText }: Metadata): void {
    const { metadata } = this;
    const tidy = (text: string): string => text.slice(0, MOST_METADATA_CHARS).replace(/\s+/g, ' ').trim();
    if (title?.trim()) metadata.title = tidy(title);
    if (author?.trim()) metadata.author = tidy(author);
    if (isTime(date)) metadata.date = date;
    if (properties) metadata.properties = { ...metadata.properties, ...properties };
    if (mail) metadata.mail = mail;
    if (pagesWithoutText !== undefined) metadata.pagesWithoutText = pagesWithoutText;
  }
}

export const isTime = (time: number | undefined): time is number =>
  time !== undefined && !isNaN(new Date(time).getTime());
