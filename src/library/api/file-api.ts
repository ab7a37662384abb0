import { caughtBy, consume, TermAttribute } from '../../analysis/index.ts';
import { CodedError, messageOf } from '../../document/errors.ts';
import { MEMBER_SEPARATOR, nameOf, outermostPath } from '../../document/file.ts';
import { Places } from '../../document/places.ts';
import { NEEDS_PASSWORD } from '../../extract/locked/problems.ts';
import type { RecognisedPage } from '../../extract/types.ts';
import type { LazyText, StoredDocument } from '../../index/index.ts';
import { pageNoteKey } from '../../ingest/recognised-pages.ts';
import { findFiles, metadataOf, piecesOf, placesOf, type StoredFile } from '../../fields/stored-files.ts';
import type { Unpacked } from '../../ingest/unpack.ts';
import type { SchemaField } from '../../search/schema/field.ts';
import { FILE_SCHEMA } from '../../fields/index.ts';
import type { FieldFact, FileApi, FileDetails, FileEntry } from '../types/files.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { originalAt } from '../folders/originals.ts';
import { byPath } from '../reports/folder-files.ts';
import { isProblem, overviewOf } from '../reports/tallies.ts';
import type { Needs } from './services.ts';

/** Not the content: reading a field back goes through its whole dictionary. */
const FIELDS_READ_BACK = ['name', 'title', 'author'];

const entryOf = ({ path, size, modified, hashes, status, reason }: StoredFile): FileEntry => ({
  ...{ path, size, modified, hashes, status },
  ...(reason && { reason }),
});

const describe = ({ name, label = name, type = 'text' }: SchemaField): Omit<FieldFact, 'value'> => ({
  name,
  label,
  type,
});

export function createFileApi(needs: Needs<'reader' | 'store' | 'connections' | 'workforce' | 'keyring'>): FileApi {
  const { reader, store, connections, workforce } = needs;
  const withStored = <T>(path: string, work: (stored: StoredDocument, text?: LazyText) => Promise<T>): Promise<T> =>
    reader.read(async (view) => {
      const { segment, doc } = await view.record(path);
      const stored = await segment.document(doc);
      return work(stored, stored.text('content'));
    });
  const entries = (wanted: (file: StoredFile) => boolean): Promise<FileEntry[]> =>
    reader.read(async (view) => (await view.records()).filter(wanted).map(entryOf).sort(byPath));

  return {
    fields: () =>
      reader.read(async ({ searcher }) =>
        searcher.schema.fields.map((field) => ({
          ...describe(field),
          help: field.help,
          inExports: Boolean(field.inExports),
          inTable: !field.sink && Boolean(field.inExports || field.inDetails || field.sorts),
          sort: Object.keys(field.sorts ?? {}).at(0),
        })),
      ),
    files: () => entries(() => true),
    problems: () => entries(({ status }) => isProblem(status)),
    async details(path, options) {
      const details = await reader.read((view) => detailsOf(view, path));
      return options?.terms ? { ...details, terms: await withStored(path, termsOf) } : details;
    },
    overview: () => reader.read(overviewOf),
    text: (path) => withStored(path, async (_, text) => (await text?.slice()) ?? ''),
    async caught(path) {
      const caught = await withStored(path, (_, text) => caughtBy(FILE_SCHEMA.documents.sinks, piecesOf(text)));
      const shown = FILE_SCHEMA.fields.filter(({ name, inDetails }) => inDetails && caught[name]?.length);
      const facts = shown.map((field) => ({ ...describe(field), value: caught[field.name] }));
      return { urls: caught.url, emails: caught.email, entities: caught.entity, facts };
    },

    excerpt: (path, from, to) =>
      withStored(path, async (stored, text) => {
        if (!(from >= 0 && to >= from)) throw new RangeError(`An excerpt cannot run from ${from} to ${to}.`);
        const [start, end] = [from, to].map((offset) => Math.min(Math.floor(offset), text?.length ?? 0));
        const places = await Places.read(stored.text('places'));
        return { text: (await text?.slice(start, end)) ?? '', places: places.within(start, end) };
      }),

    structure: (path) =>
      withStored(path, async (stored, text) => {
        const { runs, structure } = new Places(await placesOf(stored));
        return { places: runs, spans: structure.spans(text?.length ?? 0) };
      }),

    async recognisedPage(path, page) {
      const { hashes, ocr } = await reader.read((view) => view.record(path));
      return ocr && hashes.sha256 ? store.note<RecognisedPage>(pageNoteKey(hashes.sha256, ocr, page)) : undefined;
    },

    async original(path) {
      const { record, folder } = await reader.read(async (view) => {
        const record = await view.record(path);
        return { record, folder: view.folder(record.segment.group) };
      });
      const filePath = outermostPath(path, record.depth);
      const file = await originalAt(filePath, folder, await connections.sourceOf(folder));
      if (record.depth === 0) return file;
      let member = '' as Unpacked | string;
      await workforce
        .unpack(
          file,
          filePath,
          [path],
          (_, given) => void (member = given),
          record.unlocked ? needs.keyring.passwords : [],
        )
        .catch((error: unknown) => (member = messageOf(error)));
      if (typeof member === 'string') {
        const message = `${path} cannot be unpacked. ${member}`;
        throw member.startsWith(NEEDS_PASSWORD) ? new CodedError('password-needed', message) : new Error(message);
      }
      return new File([member as BlobPart], nameOf(path), { lastModified: record.modified });
    },
  };
}

async function detailsOf(view: CommitView, path: string): Promise<FileDetails> {
  const file = await view.record(path);
  const { type, format, language, title, readAt, depth, pagesWithoutText, segment, doc } = file;
  const stored = await segment.document(doc);
  const prefix = path + MEMBER_SEPARATOR;
  const isMember = (other: string, its: number): boolean => its === depth + 1 && other.startsWith(prefix);
  const members = await findFiles(view.segmentsOf(segment.group), isMember);
  const shown = view.searcher.schema.fields.filter(({ inDetails, sink }) => inDetails && !sink);
  const values = await view.searcher.values(
    file,
    shown.map(({ name }) => name),
  );
  return {
    ...entryOf(file),
    facts: shown.flatMap((field) => (field.name in values ? [{ ...describe(field), value: values[field.name] }] : [])),
    ...{ type, format, language, title, readAt, depth, pagesWithoutText },
    unlocked: file.unlocked !== '',
    metadata: metadataOf(stored),
    textLength: stored.text('content')?.length ?? 0,
    recognised: file.ocr !== '' && [...new Places(await placesOf(stored))].some(([, place]) => place.recognised),
    copies: await copiesOf(view, file),
    members: members.map((member) => member.path),
    lockedMembers: members.filter(({ status, hashes }) => status === 'encrypted' && !hashes.sha256).length,
  };
}

async function termsOf(stored: StoredDocument): Promise<Record<string, string[]>> {
  const terms: Record<string, string[]> = {};
  for (const field of FIELDS_READ_BACK) {
    const tokens = await stored.tokens(field);
    const term = tokens.getAttribute(TermAttribute);
    await consume(tokens, () => (terms[field] ??= []).push(term.toString()));
  }
  return terms;
}

async function copiesOf({ index }: CommitView, { path, size, hashes }: StoredFile): Promise<string[]> {
  const { sha256 } = hashes;
  if (!sha256 || size === 0) return [];
  const found = await Promise.all(
    index.segments.map(async (segment) => {
      const field = segment.field('sha256');
      const term = await field?.term(sha256);
      if (!field || !term) return [];
      const [{ docs, count }, paths] = await Promise.all([field.postings(term), segment.strings('path')]);
      return [...docs.subarray(0, count)].filter((doc) => !segment.deleted?.[doc]).map((doc) => paths[doc]);
    }),
  );
  return found
    .flat()
    .filter((other) => other !== path)
    .sort();
}
