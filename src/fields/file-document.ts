import type { ContentAnalysis, TextSource } from '../analysis/index.ts';
import { nameOf } from '../document/file.ts';
import type { Document } from '../document/index.ts';
import type { Identity, Outcome } from './facts.ts';
import { FILE_SCHEMA } from './index.ts';

export type { Identity, Outcome };

/** These formats are only decoded, never parsed. */
export const isPlain = (format: string): boolean => format === 'text' || format === 'code' || format === 'escaped';

/**
 * The content comes first and drives the read. Everything after it is deferred: the sinks and the fingerprint are
 * fed by its tokens, and the hashes by its bytes. `finish` is called once, when the content has ended.
 */
export function fileDocument(
  file: Identity,
  text: TextSource,
  finish: () => Outcome | Promise<Outcome>,
  analysis: ContentAnalysis,
): Document {
  const metadata = { name: nameOf(file.path), type: file.type, language: file.language };
  return FILE_SCHEMA.documents.streamed(text, async () => Object.assign({}, file, await finish()), analysis, metadata);
}
