import { type Changes, type Dossier, kept, type ReviewState, type StoredNote } from './state.ts';

/** Takes back just what `changes` did to `before`, and leaves what any tab has done since. */
export function undoing(before: ReviewState, changes: Changes): (now: ReviewState) => Changes {
  // Only these are held, and not the whole state.
  const steps = (changes.dossiers ?? []).map(([id, after]) => ({ id, was: before.dossiers.get(id), after }));
  const tagsBefore = before.tags;
  return (now) => {
    const dossiers = steps.flatMap(({ id, was, after }) => {
      const current = now.dossiers.get(id) ?? (was && { ...was, tags: [], notes: [] });
      return current ? [kept(reverted(current, was, after))] : [];
    });
    const undone = new Map([...now.dossiers, ...dossiers]);
    const used = new Set([...undone.values()].flatMap((dossier) => dossier?.tags ?? []));
    const tags: NonNullable<Changes['tags']> = (changes.tags ?? []).map(([key]) => [
      key,
      tagsBefore.get(key) ?? (used.has(key) ? (now.tags.get(key) ?? null) : null),
    ]);
    for (const [key, tag] of tagsBefore) if (used.has(key) && !now.tags.has(key)) tags.push([key, tag]);
    return { dossiers, tags };
  };
}

function reverted(current: Dossier, was: Dossier | undefined, after: Dossier | null): Dossier {
  const back = <T>(of: (dossier: Dossier) => readonly T[], keyOf: (item: T) => string): T[] => {
    const [old, made] = [was, after].map((dossier) => new Set(dossier ? of(dossier).map(keyOf) : []));
    const left = of(current).filter((item) => old.has(keyOf(item)) || !made.has(keyOf(item)));
    const lost = (was ? of(was) : []).filter((item) => !made.has(keyOf(item)));
    return [...left, ...lost.filter((item) => !left.some((one) => keyOf(one) === keyOf(item)))];
  };
  const notes = back<StoredNote>(
    (one) => one.notes,
    ({ id, text }) => `${id} ${text}`,
  );
  return {
    ...current,
    tags: back((one) => one.tags, String),
    // A note that has been edited again since keeps that text.
    notes: notes.filter(({ id }, n) => notes.findIndex((one) => one.id === id) === n),
    reviewed: current.reviewed ?? was?.reviewed,
  };
}
