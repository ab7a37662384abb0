import type { Place } from '../../document/places.ts';
import type { BlockKind } from '../../document/structure.ts';
import { LIMITS } from '../limits.ts';
import { StructuredText } from '../structured-text.ts';
import { ExtractError, type Part } from '../types.ts';

const PIECE_LENGTH = 65_536;
const DEEPEST_STRUCTURE = 8;
/** Optional hyphens, and the marks that stand for pictures and notes. */
const INVISIBLE = /[\0-\x08\x0b-\x1f\xad]/g;

/** What a paragraph is, if it is no ordinary one. Levels count from 1. */
export interface Role {
  kind: 'heading' | 'item';
  level: number;
  /** Its bullet or number, unless that is in its text. */
  marker?: string;
}

/** The document itself, or an aside in it. */
class Story {
  readonly body = new StructuredText();
  readonly paragraph = new StructuredText();
  /** To follow the paragraph. */
  readonly asides = new StructuredText();
  paragraphOpen = false;
  role: Role | undefined;
  label: string | undefined;
}

/**
 * Collects a document's text and structure until it is taken. What interrupts a sentence (a note, a text box, a link's
 * address, deleted words) is an aside, and is put after its paragraph so that words and phrases stay whole.
 */
export class TextFlow {
  /** Characters written so far. */
  written = 0;
  /** Where the text that is being written stands. */
  place: Place = {};
  /** How the text that is written next is set: a sum of `STYLE`. */
  style = 0;
  #parts: Part[] = [];
  #takenAt = 0;
  #lastAside = '';
  #story = new Story();
  readonly #interrupted: Story[] = [];

  /** Enough has gathered to be worth taking. */
  get full(): boolean {
    return this.written - this.#takenAt >= PIECE_LENGTH;
  }

  get inAside(): boolean {
    return this.#interrupted.length > 0;
  }

  write(text: string): void {
    const visible = text && this.#admit(text);
    if (!visible) return;
    this.#story.paragraph.write(visible, this.style);
    this.#story.paragraphOpen = true;
  }

  /** The number of a note, which is shown in the sentence and is no part of its text. */
  refer(number: string): void {
    this.#story.paragraph.add('reference', '', number);
  }

  /** For the paragraph that ends next. */
  setRole(role: Role | undefined): void {
    this.#story.role = role;
  }

  endParagraph(): void {
    const story = this.#story;
    const { body, paragraph, role } = story;
    if (story.paragraphOpen) {
      if (role) body.open(role.kind, `${role.level} ${role.marker ?? ''}`.trim());
      body.absorb(paragraph);
      body.write('\n');
      if (role) body.close(role.kind);
    }
    body.absorb(story.asides);
    story.paragraphOpen = false;
    story.role = undefined;
  }

  paragraph(text: string, role?: Role): void {
    this.endParagraph();
    this.style = 0;
    this.write(text);
    this.setRole(role);
    this.endParagraph();
  }

  /** The block starts before the paragraph that is being written. */
  openBlock(kind: BlockKind, detail?: string): void {
    this.#story.body.open(kind, detail);
  }

  /** The block ends before the paragraph that is being written. */
  closeBlock(kind: BlockKind): void {
    this.#story.body.close(kind);
  }

  /** `label` tells a reader what it is. Without one it is shown like the rest, as suits a text box. */
  openAside(label?: string): void {
    this.#interrupted.push(this.#story);
    this.#story = new Story();
    this.#story.label = label;
  }

  closeAside(): void {
    const outer = this.#interrupted.pop();
    if (!outer) return;
    this.endParagraph();
    const { body, label } = this.#story;
    this.#story = outer;
    if (!body.text) return;
    // Each level copies the edges of those inside it.
    if (this.#interrupted.length > DEEPEST_STRUCTURE) return outer.asides.write(body.takePlain());
    if (label) outer.asides.open('aside', label);
    outer.asides.absorb(body);
    if (label) outer.asides.close('aside');
  }

  aside(text: string | undefined, label?: string): void {
    const { asides } = this.#story;
    // A link in several runs names its address for each.
    if (!text?.trim() || (text === this.#lastAside && !asides.empty)) return;
    this.#lastAside = text;
    asides.add('aside', `${this.#admit(text)}\n`, label);
  }

  /** Ends whatever is open, as at the end of a part that may have been cut off. */
  settle(): void {
    while (this.#interrupted.length) this.closeAside();
    this.endParagraph();
    this.style = 0;
  }

  moveTo(place: Place): void {
    this.settle();
    this.place = place;
    this.#parts.push(...this.#story.body.take(), { place });
  }

  take(): Part[] {
    const { body, paragraph } = this.#story;
    const parts = this.#parts;
    if (!this.inAside) {
      if (paragraph.text.length >= PIECE_LENGTH) body.absorb(paragraph);
      parts.push(...body.take());
    }
    this.#parts = [];
    this.#takenAt = this.written;
    return parts;
  }

  finish(): Part[] {
    this.settle();
    return this.take();
  }

  /** A few bytes can name a long string again and again, so the limit cannot wait until the text is taken. */
  #admit(text: string): string {
    if (this.written > LIMITS.textLength) {
      throw new ExtractError('too-large', `It holds more than ${LIMITS.textLength >> 20} MiB of text.`);
    }
    this.written += text.length;
    return text.replace(INVISIBLE, '');
  }
}
