import { type IntervalCursor, type Shape } from './cursor.ts';
import { NearCursor } from './near-cursor.ts';
import { OutsideCursor } from './outside-cursor.ts';
import { PhraseCursor } from './phrase-cursor.ts';
import { AnyCursor, EdgeCursor, WordCursor } from './simple-cursors.ts';

export interface Purpose {
  forMarks: boolean;
  /** No distance is longer. It keeps a match within one of a field's several values. */
  longest?: number;
}

export function cursorOf(whole: Shape, { forMarks, longest = Infinity }: Purpose): IntervalCursor {
  function make(shape: Shape, isOperand: boolean): IntervalCursor {
    switch (shape.kind) {
      case 'word':
        return new WordCursor(shape.word);
      case 'edge':
        return new EdgeCursor(shape.side);
      case 'phrase': {
        const phrase = new PhraseCursor(
          shape.steps,
          Math.min(shape.slop, longest),
          isOperand || (forMarks && shape.slop === 0),
        );
        return shape.unless === undefined ? phrase : new OutsideCursor(phrase, shape.unless);
      }
      case 'any':
        return new AnyCursor(shape.members.map((member) => make(member, isOperand)));
      case 'near': {
        const reach = typeof shape.reach === 'number' ? Math.min(shape.reach, longest) : shape.reach;
        const demand = isOperand ? 'every' : forMarks ? 'mark' : 'count';
        return new NearCursor(make(shape.left, true), make(shape.right, true), { ...shape, reach }, demand, forMarks);
      }
    }
  }
  return make(whole, false);
}

/** The same shape, for a list of words in which each has another index. */
export function renumbered(shape: Shape, indexes: readonly number[]): Shape {
  switch (shape.kind) {
    case 'word':
      return { ...shape, word: indexes[shape.word] };
    case 'edge':
      return shape;
    case 'phrase':
      return {
        ...shape,
        steps: shape.steps.map((step) => ({ ...step, word: indexes[step.word] ?? -1 })),
        unless: indexes[shape.unless ?? -1],
      };
    case 'any':
      return { ...shape, members: shape.members.map((member) => renumbered(member, indexes)) };
    case 'near':
      return { ...shape, left: renumbered(shape.left, indexes), right: renumbered(shape.right, indexes) };
  }
}

/** The shape and all those in it. */
export function partsOf(shape: Shape): Shape[] {
  const inner = shape.kind === 'any' ? shape.members : shape.kind === 'near' ? [shape.left, shape.right] : [];
  return [shape, ...inner.flatMap(partsOf)];
}
