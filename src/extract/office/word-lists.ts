import { ListCounter, type ListLevel } from '../list-numbers.ts';
import type { Role } from './text-flow.ts';

export interface WordList {
  /** The key of the definition that it builds on. */
  definition?: string | number;
  levels: ListLevel[];
  /** By level, until an item has used it. */
  restarts: Array<number | undefined>;
}

/** What makes a paragraph of Word's a heading or an item. Levels count from 0. */
export interface Outlined {
  /** 9 is ordinary text. */
  outline?: number;
  list?: string | number;
  level?: number;
}

export const BODY_TEXT = 9;

/** The level from 0 of a style for headings. Files have the English names of these styles, in any language. */
export function outlineOfStyle(name: string): number | undefined {
  const heading = /^\s*(?:heading ([1-9])|title)\s*(?:[,;]|$)/i.exec(name);
  return heading ? Number(heading[1] ?? 1) - 1 : undefined;
}

/** The lists of a doc or docx file. */
export class WordLists {
  readonly definitions = new Map<WordList['definition'], WordList>();
  readonly lists = new Map<Outlined['list'], WordList>();
  readonly #counters = new Map<WordList['definition'], ListCounter>();

  /** Call once for each paragraph, in order, as it counts the items. */
  roleOf({ outline = BODY_TEXT, list: key, level = 0 }: Outlined): Role | undefined {
    const list = key === undefined ? undefined : this.lists.get(key);
    const marker = list && this.#nextMarker(list, level);
    if (outline < BODY_TEXT) return { kind: 'heading', level: outline + 1, marker };
    return marker ? { kind: 'item', level: level + 1, marker } : undefined;
  }

  #nextMarker({ definition, levels, restarts }: WordList, level: number): string {
    // Lists of one definition count on from each other, unless one is told to start again.
    const counter = this.#counters.get(definition) ?? new ListCounter();
    this.#counters.set(definition, counter);
    const restart = restarts[level];
    if (restart !== undefined) restarts[level] = undefined;
    return counter.next(Object.assign([], this.definitions.get(definition)?.levels, levels), level, restart);
  }
}
