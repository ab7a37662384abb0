// The library as files for OpenSearch's `_bulk`, one at a time, so that memory does not grow with the library.
import { caughtBy } from '../../analysis/index.ts';
import type { Metadata } from '../../document/file.ts';
import type { FileFacts } from '../../fields/facts.ts';
import type { IndexedFile, LibraryView } from '../commits/view.ts';
import type { BulkFile } from '../types/hashes.ts';
import { byPath } from '../reports/folder-files.ts';
import { sha256Of } from '../reports/sha256.ts';
import { OPENSEARCH_FIELDS } from './opensearch-fields.ts';

/** Under the 10 MiB that the smallest hosted servers accept. */
export const MAX_BULK_BYTES = 10_000_000;
/** A longer text becomes several documents. At six bytes a character, a part and its catches still fit one file. */
export const PART_LENGTH = 500_000;
/** Each part repeats so much of the next, so that a phrase across the cut is still found. */
const OVERLAP = 1000;
const MAX_WORD = 200;
const MAX_VALUE = 4000;
const MAX_PROPERTIES = 50;

interface Position {
  path: string;
  part: number;
}

const SINKS = Object.fromEntries(OPENSEARCH_FIELDS.flatMap(({ field, as }) => (field.sink ? [[as, field.sink]] : [])));

const sortedRecords = new WeakMap<LibraryView, IndexedFile[]>();

/** Goes by path, so a cursor stays valid when the library changes between two calls. */
export async function bulkFile(view: LibraryView, cursor?: string): Promise<BulkFile> {
  const start = positionOf(cursor);
  const records = sortedRecords.get(view) ?? (await view.records()).toSorted(byPath);
  sortedRecords.set(view, records);

  const encoder = new TextEncoder();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const body = (): Blob => new Blob(chunks, { type: 'application/x-ndjson' });
  let bytes = 0;
  let files = 0;
  for (const record of records) {
    if (record.path < start.path) continue;
    for await (const { part, lines } of partsOf(record, record.path === start.path ? start.part : 0)) {
      const chunk = encoder.encode(lines);
      bytes += chunk.length;
      if (bytes > MAX_BULK_BYTES && chunks.length > 0) return { body: body(), files, next: `${part}:${record.path}` };
      chunks.push(chunk);
      if (part === 0) files++;
    }
  }
  return { body: body(), files };
}

function positionOf(cursor: string | undefined): Position {
  const found = /^(\d+):(.*)$/s.exec(cursor ?? '0:');
  if (!found) throw new Error('The cursor is not the `next` of an earlier bulk file.');
  return { part: Number(found[1]), path: found[2] };
}

async function* partsOf(record: IndexedFile, first: number): AsyncGenerator<{ part: number; lines: string }> {
  const [stored, id] = await Promise.all([record.segment.document(record.doc), sha256Of(record.path)]);
  const metadata = JSON.parse(String(stored.values('metadata')[0] ?? '{}')) as Metadata;
  const described = describe({ ...record, metadata, places: '' });
  const text = stored.text('content');
  const parts = Math.max(1, Math.ceil((text?.length ?? 0) / PART_LENGTH));

  for (let part = first; part < parts; part++) {
    const end = Math.min(text?.length ?? 0, (part + 1) * PART_LENGTH + OVERLAP);
    const slice = (await text?.slice(part * PART_LENGTH, end)) ?? '';
    const content = wholeWords(slice, part > 0, end < (text?.length ?? 0));
    const document = { ...described, part, parts, content, ...(await caughtBy(SINKS, content)) };
    // The index is named in the request's address, so the same files load into any.
    const action = { index: { _id: part === 0 ? id : `${id}-${part}` } };
    yield { part, lines: `${JSON.stringify(action)}\n${JSON.stringify(document, wellFormed)}\n` };
  }
}

/** Drops the piece of a word at each cut end. The neighbouring part has it whole. */
function wholeWords(slice: string, cutAtStart: boolean, cutAtEnd: boolean): string {
  const start = cutAtStart ? slice.slice(0, MAX_WORD).search(/\s/) + 1 : 0;
  const tail = cutAtEnd ? (/\s\S*$/.exec(slice.slice(-MAX_WORD))?.[0].length ?? 0) : 0;
  return slice.slice(start, slice.length - tail);
}

const wellFormed = (_key: string, value: unknown): unknown =>
  typeof value === 'string' ? value.toWellFormed() : value;

function describe(facts: FileFacts): Record<string, unknown> {
  const values = OPENSEARCH_FIELDS.map(({ field, as }) => {
    const value = field.derived ? field.derived(facts) : field.value?.(facts, undefined);
    if (field.type === 'date') return [as, isoDate(value as number | undefined)];
    return [
      as,
      typeof value === 'string' && !field.derived && field.name !== 'path'
        ? value.slice(0, MAX_VALUE) || undefined
        : value,
    ];
  });
  return {
    ...Object.fromEntries(values),
    properties: Object.entries(facts.metadata.properties ?? {})
      .slice(0, MAX_PROPERTIES)
      .map(([label, value]) => ({ label: label.slice(0, MAX_WORD), value: value.slice(0, MAX_VALUE) })),
  };
}

/** A year that has not four digits would make the server refuse the whole document. */
function isoDate(time: number | undefined): string | undefined {
  const date = new Date(time ?? NaN);
  return date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date.toISOString() : undefined;
}
