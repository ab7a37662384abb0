// Near duplicates across the whole library, paired by their fingerprints.
import { estimateResemblance } from '../../analysis/index.ts';
import type { IndexedFile, LibraryView } from '../commits/view.ts';
import type { NearDuplicatePair } from '../types/hashes.ts';
import { BandTable } from './band-table.ts';
import { byPath } from './folder-files.ts';
import { groupBy } from '../../ingest/group-by.ts';
import { LEAST_RESEMBLANCE, textOf } from './near-duplicates.ts';
import { belowOne, resemblanceTo } from './resemblance.ts';

const NEIGHBOURS = 4;
/** Past either limit the estimate stands, so that the list comes quickly. */
const EXACT_PAIRS = 200;
const EXACT_CHARACTERS = 4_000_000;

interface Pair {
  files: [IndexedFile, IndexedFile];
  resemblance: number;
}

const closestFirst = (a: Pair, b: Pair): number => b.resemblance - a.resemblance;

export async function nearDuplicatePairs(view: LibraryView): Promise<NearDuplicatePair[]> {
  const pairs = (await estimatedPairs(view)).sort(closestFirst);
  let budget = EXACT_CHARACTERS;
  for (const pair of pairs.slice(0, EXACT_PAIRS)) {
    const [a, b] = await Promise.all(pair.files.map(textOf));
    if (!a || !b) continue;
    pair.resemblance = await (await resemblanceTo(a))(b);
    budget -= a.length + b.length;
    if (budget <= 0) break;
  }
  return pairs
    .filter(({ resemblance }) => resemblance >= LEAST_RESEMBLANCE)
    .sort(closestFirst)
    .map(({ files: [a, b], resemblance }) => ({ paths: [a.path, b.path], resemblance }));
}

async function estimatedPairs(view: LibraryView): Promise<Pair[]> {
  const byContent = groupBy((await view.records()).toSorted(byPath), ({ hashes }) => hashes.sha256);
  const files = [...byContent.values()].map(([first]) => first);
  const fingerprints = await Promise.all(
    files.map(async (file) => (await file.segment.binaries('fingerprint'))[file.doc]),
  );

  const closest = new Int32Array(files.length).fill(-1);
  const resemblances = new Float64Array(files.length);
  const offer = (file: number, other: number, resemblance: number): void => {
    if (resemblance < LEAST_RESEMBLANCE || resemblance <= resemblances[file]) return;
    closest[file] = other;
    resemblances[file] = resemblance;
  };
  new BandTable(fingerprints).eachPair(NEIGHBOURS, (a, b) => {
    if (closest[a] === b || closest[b] === a) return;
    const resemblance = estimateResemblance(fingerprints[a], fingerprints[b]);
    offer(a, b, resemblance);
    offer(b, a, resemblance);
  });

  const pairs: Pair[] = [];
  closest.forEach((other, file) => {
    const isListed = other < file && closest[other] === file;
    if (other < 0 || isListed) return;
    pairs.push({
      files: [files[Math.min(file, other)], files[Math.max(file, other)]],
      resemblance: belowOne(resemblances[file]),
    });
  });
  return pairs;
}
