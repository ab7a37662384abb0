import type { Metadata } from '../document/file.ts';
import { Places } from '../document/places.ts';
import { LIMITS } from '../extract/limits.ts';
import { ExtractError, type Member, type Part } from '../extract/types.ts';
import type { Outcome } from '../fields/facts.ts';
import { missingCode, OwnFailure, problemOf } from './failures.ts';

/** Enough text to tell its language by. */
const LEAD_CHARS = 2000;
const MOST_METADATA_CHARS = 2000;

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
  verdict(): Pick<Outcome, 'status' | 'reason' | 'failure'> {
    if (!this.problem) return { status: this.#hasContent ? 'ok' : 'no-text' };
    const { status, message } = this.problem;
    if (this.problem instanceof OwnFailure) return { status, reason: message, failure: this.problem.failure };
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
      // An extractor may have carried on without it.
      this.problem = missingCode.take() ?? this.problem;
      if (next.done) this.#parts = undefined;
      else if (typeof next.value === 'string') return await this.#admit(next.value);
      else if ('place' in next.value) this.places.add(this.#length, next.value.place);
      else if ('edges' in next.value) this.places.structure.add(this.#length, next.value.edges);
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

  #note({ title, author, date, properties, mail, media, pagesWithoutText }: Metadata): void {
    const { metadata } = this;
    const tidy = (text: string): string => text.slice(0, MOST_METADATA_CHARS).replace(/\s+/g, ' ').trim();
    if (title?.trim()) metadata.title = tidy(title);
    if (author?.trim()) metadata.author = tidy(author);
    if (isTime(date)) metadata.date = date;
    if (properties) metadata.properties = { ...metadata.properties, ...properties };
    if (mail) metadata.mail = mail;
    if (media) metadata.media = media;
    if (pagesWithoutText !== undefined) metadata.pagesWithoutText = pagesWithoutText;
  }
}

export const isTime = (time: number | undefined): time is number =>
  time !== undefined && !isNaN(new Date(time).getTime());
