import { StickyNote } from 'lucide-preact';
import type { VNode } from 'preact';
import { plural } from '../kit/format.ts';
import { tags } from '../state/review.ts';
import { reviews } from './shown-reviews.ts';

export const COLOURS = ['green', 'red', 'blue', 'orange', 'purple', 'teal', 'pink', 'brown', 'grey'];
export const NUMBER_KEYS = 9;

/** A tag that was given none has that of its place. */
export function colourOf(name: string): string {
  const at = tags.value.findIndex((tag) => tag.name === name);
  return tags.value[at]?.colour ?? COLOURS.at(at % COLOURS.length) ?? 'grey';
}

export function TagDot({ name }: { name: string }): VNode {
  const colour = colourOf(name);
  const background = COLOURS.includes(colour) ? `var(--tag-${colour})` : colour;
  return <span class="tag-dot" style={{ backgroundColor: background }} />;
}

export const TagBadges = ({ names }: { names: string[] }): VNode => (
  <span class="tag-badges">
    {names.map((name) => (
      <span key={name} class="badge tag">
        <TagDot name={name} />
        <bdi class="truncate">{name}</bdi>
      </span>
    ))}
  </span>
);

export function RowTags({ path }: { path: string }): VNode | null {
  const { tags: names = [], notes = [], changed = false } = reviews.value.get(path) ?? {};
  if (names.length + notes.length === 0) return null;
  return (
    <div class="row-tags">
      <TagBadges names={names} />
      {notes.length > 0 && (
        <span class="badge">
          <StickyNote size={12} aria-hidden />
          {plural(notes.length, 'note')}
        </span>
      )}
      {changed && <span class="badge warning">Has changed</span>}
    </div>
  );
}
