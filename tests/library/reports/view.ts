// A library view over files given in code, for what needs no index.
import { createHash } from 'node:crypto';
import { createBLAKE3 } from 'hash-wasm';
import { createHashApi } from '../../../src/library/api/hash-api.ts';

const blake3 = await createBLAKE3();

export const digest = (content, algorithm = 'sha256') =>
  algorithm === 'blake3' ? blake3.init().update(content).digest() : createHash(algorithm).update(content).digest('hex');

/** The content of a file that cannot be read. */
export const UNREADABLE = null;

/** `files` maps whole paths to contents. `info` overrides what is known of every folder. */
export function apiOver(files, { excludes = [], hashes = ['md5', 'sha1', 'blake3'], ...info } = {}) {
  const records = Object.entries(files).map(([path, content], doc) => ({
    path,
    size: Buffer.byteLength(content ?? ''),
    modified: 0,
    depth: path.split('!/').length - 1,
    readAt: 1000 + doc,
    title: '',
    ...(content === UNREADABLE
      ? { status: 'unreadable', reason: 'Permission denied.', hashes: {} }
      : { status: 'ok', hashes: Object.fromEntries(['sha256', ...hashes].map((n) => [n, digest(content, n)])) }),
    doc,
    segment: { document: async () => storedText(content ?? '') },
  }));
  const view = {
    index: { segments: [] },
    records: async (folder) => records.filter(({ path }) => !folder || path.startsWith(`${folder}/`)),
    folder: (name) => ({ name, hashes, excludes, hidden: [], unlisted: [], incomplete: false, excluded: 0, ...info }),
    get folders() {
      return [...new Set(records.map(({ path }) => path.split('/')[0]))].map(view.folder);
    },
  };
  return createHashApi({ read: (work) => work(view) });
}

const storedText = (text) => ({
  values: () => [],
  text: () => ({ length: text.length, slice: async (start, end) => text.slice(start, end) }),
});

/** The same for one folder, `case`, with paths relative to it. */
export const caseOf = (files, info) =>
  apiOver(Object.fromEntries(Object.entries(files).map(([path, content]) => [`case/${path}`, content])), info);

export const listOf = (files, algorithm = 'sha256') =>
  Object.entries(files)
    .map(([path, content]) => `${digest(content, algorithm)}  ${path}\n`)
    .join('');

/** The verdicts of a report that name anything. */
export function verdicts(report) {
  const keys = ['matched', 'changed', 'missing', 'added', 'moved', 'invisible', 'excluded', 'unchecked', 'badLines'];
  return Object.fromEntries(keys.map((key) => [key, report[key]]).filter(([, found]) => found.length > 0));
}
