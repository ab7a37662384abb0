import type { Role } from '../office/text-flow.ts';

/** By the name of a paragraph's style, or by its identifier, which is English in any language. */
export function headingOf(name: string): Role | undefined {
  const [found, level = '1'] = /(?:^|-)(?:Title|Heading(?: ?([1-9]))?)$/.exec(name) ?? [];
  return found ? { kind: 'heading', level: Number(level) } : undefined;
}

/** Styles inherit from one another, in a broken file without end. */
export const LONGEST_LINEAGE = 8;
