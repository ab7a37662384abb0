// Reviewing without the mouse. Keys take turns, so that however fast they come, each tags the hit after the last.
import type { Hit } from '../../fields/hits.ts';
import { api } from '../api.ts';
import { pick } from '../search/picked.ts';
import { indexOfHit, results, searchAgain } from '../search/results.ts';
import { closePreview, reveal, selected } from '../search/selection.ts';
import { asksReview } from '../state/library.ts';
import { attempt, toast } from '../state/messages.ts';
import { tags } from '../state/review.ts';
import { hitsBetween } from './picking.ts';
import { reviews } from './shown-reviews.ts';
import { changeTags } from './tagging.ts';
import { currentTarget, fileTarget, pickedTarget, type Target } from './target.ts';

/** A family may leave the search with the hit that was tagged. */
const HITS_AHEAD = 12;
const STEPS_KEPT = 200;

let turns: Promise<unknown> = Promise.resolve();
/** Where the last key left the selection, which the list may not have loaded yet. */
let arrived: { path: string; index: number } | undefined;
/** The hit that the keys know of. Any other that is selected, the user has gone to. */
let expected = '';
let waiting = 0;
/** What the keys have tagged, for undoing to go back there. */
let trail: Array<{ hit: Hit; index: number; tag: string }> = [];

function inTurn(work: () => Promise<void>): Promise<unknown> {
  waiting++;
  return (turns = turns.then(() => attempt(work)).then(() => waiting--));
}

function moveTo(hit: Hit, index: number): void {
  arrived = { path: hit.path, index };
  expected = hit.path;
  reveal(hit, index);
}

/** The library is asked about a tag that may have been made a moment ago. */
async function numbered(key: number): Promise<string | undefined> {
  const name = (tags.peek()[key - 1] ?? (await api.tagList())[key - 1])?.name;
  if (!name) toast(`No tag has the key ${key} yet. Press T to make one.`, 'info');
  return name;
}

async function tagTogether(target: Target, tag: string): Promise<void> {
  await changeTags(target, { add: [tag] });
  pick();
  toast(`Tagged ${target.name} “${tag}”`, 'success', { label: 'Undo', run: undo });
}

/** Once the hits have been found again: the first of `ahead` that is left, or whatever has come to stand at `index`. */
async function findPlace(ahead: Hit[], index: number): Promise<void> {
  const before = selected.peek();
  await searchAgain();
  const shown = results.peek();
  if (!shown || selected.peek() !== before) return;
  const next = ahead.find(({ path }) => indexOfHit(shown, path) >= 0);
  if (next) return moveTo(next, indexOfHit(shown, next.path));
  if (shown.total === 0) return closePreview();
  const nearest = Math.min(index, shown.total - 1);
  for (const hit of await hitsBetween(shown, nearest, nearest)) moveTo(hit, nearest);
}

async function tagOne(path: string, tag: string): Promise<void> {
  const [shown, target] = [results.peek(), fileTarget(path)];
  const listed = shown ? indexOfHit(shown, path) : -1;
  const index = listed < 0 && arrived?.path === path ? arrived.index : listed;
  const [hit, ...ahead] = shown && index >= 0 ? await hitsBetween(shown, index, index + HITS_AHEAD) : [];
  if (!shown || !hit || ![hit.path, ...hit.copies].includes(path)) return changeTags(target, { add: [tag] });

  const leaves = asksReview(shown.request);
  trail = [...trail.slice(-STEPS_KEPT), { hit, index, tag }];
  const written = changeTags({ ...target, paths: [hit.path, ...hit.copies] }, { add: [tag] });
  const movesOn = selected.peek() === path;
  if (movesOn && ahead[0]) moveTo(ahead[0], index + 1);
  else if (ahead[0]) arrived = { path: ahead[0].path, index: index + 1 };
  else if (movesOn && !leaves) toast('That was the last hit.');
  // The next key need not wait for the write, unless that changes the list.
  if (!leaves) return void attempt(() => written);
  await written;
  if (movesOn && selected.peek() === (ahead[0]?.path ?? path)) await findPlace(ahead, index);
}

export function tagAndMoveOn(key: number): Promise<unknown> {
  const together = pickedTarget();
  // A key is for the hit that the user has gone to, or else for the one that the keys before it will have reached.
  const pointed = waiting > 0 && selected.peek() === expected ? undefined : selected.peek();
  expected = selected.peek();
  return inTurn(async () => {
    if (pointed && pointed !== arrived?.path) arrived = { path: pointed, index: -1 };
    const tag = await numbered(key);
    const path = pointed ?? (selected.peek() && arrived?.path);
    if (tag && together) await tagTogether(together, tag);
    else if (tag && path) await tagOne(path, tag);
  });
}

/** Gives the tag, or takes it off, and stays. */
export const toggleNumbered = (key: number): Promise<unknown> =>
  inTurn(async () => {
    const [tag, target] = [await numbered(key), currentTarget()];
    if (!tag || !target) return;
    const has = 'paths' in target && reviews.peek().get(target.paths[0])?.tags.includes(tag);
    await changeTags(target, has ? { remove: [tag] } : { add: [tag] });
  });

/** Selects the hit that has just lost the tag which a key gave it. */
async function goBack(undone: string): Promise<void> {
  const now = await api.reviewOf(trail.map(({ hit }) => hit.path));
  const at = trail.findLastIndex(({ tag }, n) => undone.includes(`“${tag}”`) && !now[n].tags.includes(tag));
  if (at < 0) return;
  const [{ hit, index }] = trail.splice(at);
  await searchAgain();
  const shown = results.peek();
  const listed = shown ? indexOfHit(shown, hit.path) : -1;
  moveTo(hit, listed < 0 ? index : listed);
}

export const undo = (): Promise<unknown> =>
  inTurn(async () => {
    const undone = await api.undoReview();
    toast(undone ? `Undid ${undone}` : 'There is nothing to undo.');
    if (undone?.startsWith('adding “')) await goBack(undone);
  });
