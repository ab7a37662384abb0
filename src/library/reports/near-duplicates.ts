// Bands name the candidates, fingerprints thin them out, and the stored texts give the exact resemblance.
import { estimateResemblance } from '../../analysis/index.ts';
import type { IndexedFile, LibraryView } from '../commits/view.ts';
import type { LookUp, NearDuplicate } from '../types/hashes.ts';
import { BandTable } from './band-table.ts';
import { byPath } from './folder-files.ts';
import { groupBy } from '../../ingest/group-by.ts';
import { belowOne, resemblanceTo } from './resemblance.ts';

export const LEAST_RESEMBLANCE = 0.6;
/** About three standard errors of an estimate. */
const ESTIMATE_MARGIN = 0.2;
/** In characters. Past either limit the estimate stands, so that an answer stays quick. */
const LONGEST_EXACT_TEXT = 1_000_000;
const EXACT_TEXT_BUDGET = 8_000_000;

interface Subject {
  sha256: string | undefined;
  fingerprint: Uint8Array;
  /** Undefined when it is too long to compare exactly. */
  text(): Promise<string | undefined>;
}

interface Candidate {
  /** Identical files, which are compared only once. */
  files: IndexedFile[];
  estimate: number;
}

/** By a segment's column, which outlives the commits that only delete from it. */
const tables = new WeakMap<readonly Uint8Array[], BandTable>();

export async function nearDuplicates(view: LibraryView, path: string): Promise<NearDuplicate[]> {
  const file = await view.record(path);
  const fingerprint = (await file.segment.binaries('fingerprint'))[file.doc];
  return nearTo(view, { sha256: file.hashes.sha256, fingerprint, text: () => textOf(file) });
}

export async function lookUp(
  view: LibraryView,
  { sha256, fingerprint, text }: { sha256: string; fingerprint: Uint8Array; text: string },
): Promise<Pick<LookUp, 'copies' | 'nearCopies'>> {
  const copies = (await view.records()).filter(({ hashes }) => hashes.sha256 === sha256).map(({ path }) => path);
  const exactText = text.length > LONGEST_EXACT_TEXT ? undefined : text;
  const nearCopies = await nearTo(view, { sha256, fingerprint, text: () => Promise.resolve(exactText) });
  return { copies: copies.sort(), nearCopies };
}

async function nearTo(view: LibraryView, subject: Subject): Promise<NearDuplicate[]> {
  const candidates = await candidatesFor(view, subject);
  const ownText = candidates.length > 0 ? await subject.text() : undefined;
  const compare = ownText === undefined ? undefined : await resemblanceTo(ownText);
  const near: NearDuplicate[] = [];
  let budget = EXACT_TEXT_BUDGET;
  for (const { files, estimate } of candidates) {
    const text = compare && budget > 0 ? await textOf(files[0]) : undefined;
    budget -= text?.length ?? 0;
    const resemblance = compare && text ? await compare(text) : belowOne(estimate);
    if (resemblance >= LEAST_RESEMBLANCE) for (const { path } of files) near.push({ path, resemblance });
  }
  return near.sort((a, b) => b.resemblance - a.resemblance || byPath(a, b));
}

/** The likeliest first. */
async function candidatesFor(view: LibraryView, { fingerprint, sha256 }: Subject): Promise<Candidate[]> {
  if (fingerprint.length === 0) return [];
  const bySegment = await Promise.all(
    view.index.segments.map(async (segment) => {
      const [column, paths] = await Promise.all([segment.binaries('fingerprint'), segment.strings('path')]);
      const table = tables.get(column) ?? new BandTable(column);
      tables.set(column, table);
      const likely = [...table.candidates(fingerprint)]
        .filter((doc) => !segment.deleted?.[doc])
        .map((doc) => ({ path: paths[doc], estimate: estimateResemblance(fingerprint, column[doc]) }))
        .filter(({ estimate }) => estimate >= LEAST_RESEMBLANCE - ESTIMATE_MARGIN);
      return Promise.all(likely.map(async ({ path, estimate }) => ({ file: await view.record(path), estimate })));
    }),
  );
  const byContent = groupBy(bySegment.flat(), ({ file }) => file.hashes.sha256);
  byContent.delete(sha256);
  return [...byContent.values()]
    .map((copies) => ({ files: copies.map(({ file }) => file), estimate: copies[0].estimate }))
    .sort((a, b) => b.estimate - a.estimate);
}

/** Undefined when it is too long to compare exactly. */
export async function textOf({ segment, doc }: IndexedFile): Promise<string | undefined> {
  const text = (await segment.document(doc)).text('content');
  return text && text.length <= LONGEST_EXACT_TEXT ? text.slice() : undefined;
}
