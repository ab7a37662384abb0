import { type ContentAnalysis, detectLanguage } from '../analysis/index.ts';
import { type Algorithm, ALGORITHMS, type Hashes } from '../document/file.ts';
import type { Document } from '../document/index.ts';
import { detectFormat } from '../extract/index.ts';
import { behindLock } from '../extract/locked/open.ts';
import type { Passwords } from '../extract/locked/passwords.ts';
import {
  type ExtractContext,
  ExtractError,
  type Extractor,
  type Format,
  type Member,
  type OcrContext,
  type Source,
} from '../extract/types.ts';
import { UNLOCKED } from '../fields/facts.ts';
import { documentAgain } from './analyse-again.ts';
import { Extraction, isTime } from './extraction.ts';
import { missingCode, OwnFailure, problemOf } from './failures.ts';
import { fileDocument, isPlain, type Outcome } from '../fields/file-document.ts';
import type { Recalled } from './job.ts';
import { TeedSource } from './teed-source.ts';
import { sealIn, type UnlockedFiles } from './unlocked-files.ts';
import { keepsMembers, MemberPaths, type UnpackBudget } from './unpacking.ts';

/** A file on disk, or a member. */
export interface Entry {
  path: string;
  depth: number;
  modified: number;
  charset?: string;
  /** Record this, and only hash the bytes. */
  verdict?: ExtractError;
  shadowed?: boolean;
  /** If a password led to its bytes: its seal, or `UNLOCKED.within`. */
  unlocked?: string;
}

export interface Pipeline {
  algorithms: readonly Algorithm[];
  analysis: ContentAnalysis;
  budget: UnpackBudget;
  add(document: Document): Promise<void>;
  /** Called before any parser that might hang. */
  parsing(): void;
  progress(): void;
  /** We failed at a file or member that may well be sound. */
  failed?(reason: string, depth: number): void;
  /** Whether the index has this very member already. It may read the source whole. */
  keeps?(entry: Entry, source: TeedSource): Promise<boolean>;
  passwords?: Passwords;
  unlocked?: UnlockedFiles;
  /** A document was taken from `unlocked`. */
  recalled?(file: Recalled): void;
  ocr?: { key: string; contextFor(source: TeedSource): OcrContext };
}

export const UNKNOWN_FORMAT: Format = { id: '', version: 0, type: 'other' };

const extractors = new Map<string, Extractor>();

/**
 *     bytes ─ tee ┬─ hashers ···································· deferred: hashes
 *                 └─ detect ─ extract ┬─ members, each the same way
 *                                     └─ text ─ analysis ─ content, sinks, fingerprint
 *
 * Members are added before their container, whose own hash is known only after the last of them.
 */
export async function readEntry(entry: Entry, source: TeedSource, pipeline: Pipeline): Promise<void> {
  const { path, depth, modified } = entry;
  // A seal says more than that its own lock was opened too.
  const asOpened = entry.unlocked && entry.unlocked !== UNLOCKED.within ? entry.unlocked : UNLOCKED.itself;
  let { unlocked } = entry;
  const opening = { ...entry, opened: () => void (unlocked = asOpened) };
  const { format, extraction } = await startExtraction(opening, source, pipeline);
  try {
    let paths: MemberPaths | undefined;
    await extraction.start((member) => {
      const memberPath = (paths ??= new MemberPaths(path, entry.shadowed)).next(member.name);
      return readMember(member, memberPath, { ...entry, format, unlocked }, pipeline);
    });

    const { problem } = extraction;
    const isClosed = problem?.status === 'encrypted' || problem instanceof OwnFailure || entry.verdict;
    if (isClosed && !paths && pipeline.unlocked && !source.failure) {
      const hashes = await source.finish().catch(() => undefined);
      if (await recall(hashes?.sha256, { ...entry, unlocked: asOpened }, pipeline, hashes)) return;
    }

    const finish = async (): Promise<Outcome> => {
      let hashes: Hashes = {};
      try {
        hashes = await source.finish();
      } catch (error) {
        // A member that breaks off keeps its text. For a file on disk this throws, and the document fails.
        extraction.problem = problemOf(error);
      }
      if (extraction.problem instanceof OwnFailure) pipeline.failed?.(extraction.problem.message, depth);
      const size = hashes.sha256 ? source.length : (source.size ?? source.length);
      const { status, reason, failure } = extraction.verdict();
      const { metadata, places } = extraction;
      return { size, hashes, status, reason, failure, metadata, places: String(places) };
    };
    const language = detectLanguage(extraction.lead, { sample: 2000 });
    const { id, version, type } = format;
    const identity = {
      path,
      depth,
      modified,
      readAt: Date.now(),
      type,
      format: id,
      version,
      language,
      ocr: pipeline.ocr?.key ?? '',
      unlocked,
    };
    await pipeline.add(fileDocument(identity, extraction.text(), finish, pipeline.analysis));
  } finally {
    await extraction.close();
  }
}

/** Adds what a password once opened of these same locked bytes, if the index has that. */
async function recall(key: string | undefined, entry: Entry, pipeline: Pipeline, hashes?: Hashes): Promise<boolean> {
  const family = key ? await pipeline.unlocked?.familyOf(key) : undefined;
  const head = family?.at(-1);
  if (!family || !head) return false;
  for (const file of family) {
    const changes = {
      path: entry.path + file.path.slice(head.path.length),
      depth: entry.depth + file.depth - head.depth,
      // A member with no time of its own has that of its container.
      modified: file.modified === head.modified ? entry.modified : file.modified,
      ...(file === head && { unlocked: entry.unlocked, hashes: hashes ?? file.hashes }),
      readAt: Date.now(),
    };
    await pipeline.add(await documentAgain(file, pipeline.analysis, changes));
    const { status, ocr, pagesWithoutText } = file;
    pipeline.recalled?.({ path: changes.path, status, ocr, pagesWithoutText });
    pipeline.progress();
  }
  return true;
}

async function readMember(
  member: Member,
  path: string,
  container: Entry & { format: Format },
  pipeline: Pipeline,
): Promise<void> {
  const depth = container.depth + 1;
  const modified = isTime(member.modified) ? member.modified : container.modified;
  const content = pipeline.budget.admit(member, depth);
  const seal = member.seal && sealIn(container.format.id, member.seal);
  const isLocked = member.content instanceof ExtractError && member.content.status === 'encrypted';
  if (isLocked && (await recall(seal, { path, depth, modified, unlocked: seal }, pipeline))) return;

  const unlocked = (!isLocked && seal) || (container.unlocked && UNLOCKED.within);
  // A hash that the folder asks for later could not be had without the password.
  const source = await TeedSource.open(content, unlocked ? ALGORITHMS : pipeline.algorithms);
  try {
    const entry = { path, depth, modified, charset: member.charset, unlocked };
    const isKept = keepsMembers(container.format) && (await pipeline.keeps?.(entry, source));
    if (!isKept) await readEntry(entry, source, pipeline);
  } finally {
    await source.close();
  }
  pipeline.progress();
  pipeline.budget.check();
}

export async function startExtraction(
  { charset, verdict, wanted, opened }: Pick<Entry, 'charset' | 'verdict'> & { wanted?: string; opened?: () => void },
  source: TeedSource,
  pipeline: Pick<Pipeline, 'parsing' | 'progress' | 'ocr' | 'passwords' | 'unlocked'>,
): Promise<{ format: Format; extraction: Extraction }> {
  if (verdict) return { format: { ...UNKNOWN_FORMAT, version: 1 }, extraction: new Extraction(undefined, verdict) };
  let format = UNKNOWN_FORMAT;
  try {
    const detected = detectFormat(source);
    if (detected instanceof Promise || (detected.load && !isPlain(detected.id))) pipeline.parsing();
    format = await detected;
    if (source.head.length === 0) return { format, extraction: new Extraction(undefined) };
    if (!format.load) throw new ExtractError('binary', 'It holds no text.');
    const { passwords } = pipeline;
    const wantsSeals = format.type === 'archive' && (await pipeline.unlocked?.hasSeals(format.id));
    const context: ExtractContext = {
      charset,
      wanted,
      progress: pipeline.progress,
      ocr: pipeline.ocr?.contextFor(source),
      passwords: wantsSeals || !passwords?.isEmpty ? passwords : undefined,
      unlocked: opened,
    };
    let clear: Source = source;
    if (context.passwords) ({ source: clear, format } = await behindLock(source, format, context));
    if (!format.load) throw new ExtractError('binary', 'It holds no text.');
    const extract = extractors.get(format.id) ?? (await loadExtractor(format.id, format.load));
    return { format, extraction: new Extraction(extract(clear, context)) };
  } catch (error) {
    return { format, extraction: new Extraction(undefined, problemOf(error)) };
  }
}

async function loadExtractor(id: string, load: () => Promise<Extractor>): Promise<Extractor> {
  const extractor = await load().catch((error: unknown) => {
    missingCode.note();
    throw error;
  });
  extractors.set(id, extractor);
  return extractor;
}
