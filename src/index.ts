// `onceover`: the app's library, for a page of your own. docs/api.md describes it.
import type { Onceover } from './library/types/onceover.ts';
import { connect } from './browser/connection.ts';

export type { Algorithm, FileType, Hashes, Metadata, Status } from './document/file.ts';
export type { ErrorCode } from './document/errors.ts';
export type { Place } from './document/places.ts';
export type { Span } from './document/structure.ts';
export type { RecognisedPage } from './extract/types.ts';
export type * from './fields/hits.ts';
export type * from './library/types/onceover.ts';
export type * from './search/types.ts';
export { quote } from './search/query/lexer.ts';

export interface OpenOptions {
  /** Where your site serves a copy of the package's `dist/`. By default, beside the package's `lib/`. */
  assets?: string | URL;
}

// Not a literal in `new URL`, which a bundler would take for a file to bundle.
const PACKAGED_ASSETS = '../dist/';

/** Opens this origin's library. Calls may be made at once: they wait for the workers. */
export function openOnceover({ assets }: OpenOptions = {}): Onceover {
  const folder = assets ? new URL(String(assets).replace(/\/?$/, '/'), document.baseURI) : undefined;
  const script = new URL('assets/onceover-worker.js', folder ?? new URL(PACKAGED_ASSETS, import.meta.url));
  return connect(() => new Worker(script, { type: 'module' }), script.href);
}
