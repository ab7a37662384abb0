import { type ContentAnalysis, detectLanguage } from '../analysis/index.ts';
import type { Algorithm, Hashes } from '../document/file.ts';
import type { Document } from '../document/index.ts';
import { detectFormat } from '../extract/index.ts';
import {
  type ExtractContext,
  ExtractError,
  type Extractor,
  type Format,
  type Member,
  type OcrContext,
} from '../extract/types.ts';
import { Extraction, isTime } from './extraction.ts';
import { missingCode, OwnFailure, problemOf } from './failures.ts';
import { fileDocument, isPlain, type Outcome } from '../fields/file-document.ts';
import { TeedSource } from './teed-source.ts';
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
  failed?(reason: string): void;
  /** Whether the index has this very member already. It may read the source whole. */
  keeps?(entry: Entry, source: TeedSource): Promise<boolean>;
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
  const { format, extraction } = await startExtraction(entry, source, pipeline);
  try {
    let paths: MemberPaths | undefined;
    const container = { ...entry, keepsMembers: keepsMembers(format) };
    await extraction.start((member) =>
      readMember(member, (paths ??= new MemberPaths(path, entry.shadowed)).next(member.name), container, pipeline),
    );

    const finish = async (): Promise<Outcome> => {
      let hashes: Hashes = {};
      try {
        hashes = await source.finish();
      } catch (error) {
        // A member that breaks off keeps its text. For a file on disk this throws, and the document fails.
        extraction.problem = problemOf(error);
      }
      if (extraction.problem instanceof OwnFailure) pipeline.failed?.(extraction.problem.message);
      const size = hashes.sha256 ? source.length : (source.size ?? source.length);
      return {
        size,
        hashes,
        ...extraction.verdict(),
        metadata: extraction.metadata,
        places: String(extraction.places),
      };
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
    };
    await pipeline.add(fileDocument(identity, extraction.text(), finish, pipeline.analysis));
  } finally {
    await extraction.close();
  }
}

async function readMember(
  member: Member,
  path: string,
  container: Entry & { keepsMembers: boolean },
  pipeline: Pipeline,
): Promise<void> {
  const depth = container.depth + 1;
  const modified = isTime(member.modified) ? member.modified : container.modified;
  const source = await TeedSource.open(pipeline.budget.admit(member, depth), pipeline.algorithms);
  try {
    const entry = { path, depth, modified, charset: member.charset };
    if (!(container.keepsMembers && (await pipeline.keeps?.(entry, source)))) await readEntry(entry, source, pipeline);
  } finally {
    await source.close();
  }
  pipeline.progress();
  pipeline.budget.check();
}

export async function startExtraction(
  { charset, verdict, wanted }: Pick<Entry, 'charset' | 'verdict'> & Pick<ExtractContext, 'wanted'>,
  source: TeedSource,
  pipeline: Pick<Pipeline, 'parsing' | 'progress' | 'ocr'>,
): Promise<{ format: Format; extraction: Extraction }> {
  if (verdict) return { format: { ...UNKNOWN_FORMAT, version: 1 }, extraction: new Extraction(undefined, verdict) };
  let format = UNKNOWN_FORMAT;
  try {
    const detected = detectFormat(source);
    if (detected instanceof Promise || (detected.load && !isPlain(detected.id))) pipeline.parsing();
    format = await detected;
    if (source.head.length === 0) return { format, extraction: new Extraction(undefined) };
    if (!format.load) throw new ExtractError('binary', 'It holds no text.');
    const context: ExtractContext = {
      charset,
      wanted,
      progress: pipeline.progress,
      ocr: pipeline.ocr?.contextFor(source),
    };
    const extract = extractors.get(format.id) ?? (await loadExtractor(format.id, format.load));
    return { format, extraction: new Extraction(extract(source, context)) };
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
