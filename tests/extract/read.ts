import { Places } from '../../src/document/places.ts';
import type { Metadata } from '../../src/document/file.ts';
import { detectFormat } from '../../src/extract/index.ts';
import { LIMITS } from '../../src/extract/limits.ts';
import { behindLock } from '../../src/extract/locked/open.ts';
import { Passwords } from '../../src/extract/locked/passwords.ts';
import { memorySource } from '../../src/extract/memory-source.ts';
import { ExtractError, type Member } from '../../src/extract/types.ts';

export interface Read {
  name: string;
  size: number;
  modified?: number;
  format?: string;
  type?: string;
  status: string;
  reason?: string;
  /** What was thrown, if it was no `ExtractError`. */
  crash?: unknown;
  text: string;
  meta: Metadata;
  places: Places;
  members: Read[];
}

interface Options {
  charset?: string;
  chunkBytes?: number;
  depth?: number;
  passwords?: string[];
}

const blank = (name: string, size: number): Read => ({
  name,
  size,
  status: 'ok',
  text: '',
  meta: {},
  places: new Places(),
  members: [],
});

function fail(result: Read, error: unknown): Read {
  if (error instanceof ExtractError) return Object.assign(result, { status: error.status, reason: error.message });
  return Object.assign(result, { status: 'damaged', reason: String(error), crash: error });
}

/** Detects and extracts a file and its members, as ingest does. */
export async function read(name: string, content: Uint8Array | string, options: Options = {}): Promise<Read> {
  // A plain array, since the `slice` of a Buffer does not copy.
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
  const { charset, chunkBytes, depth = 0, passwords } = options;
  const result = blank(name, bytes.length);
  if (bytes.length === 0) return { ...result, status: 'no-text' };
  try {
    if (depth > LIMITS.nesting) throw new ExtractError('too-large', 'It is nested too deep.');
    const stored = memorySource(name.slice(name.lastIndexOf('/') + 1), bytes, chunkBytes);
    const context = { charset, passwords: passwords && new Passwords(passwords), progress() {} };
    const { source, format } = await behindLock(stored, await detectFormat(stored), context);
    Object.assign(result, { format: format.id, type: format.type });
    if (!format.load) return { ...result, status: 'binary' };
    for await (const part of (await format.load())(source, context)) {
      if (typeof part === 'string') result.text += part;
      else if ('place' in part) result.places.add(result.text.length, part.place);
      else if ('edges' in part) result.places.structure.add(result.text.length, part.edges);
      else if ('meta' in part) Object.assign(result.meta, part.meta);
      else if (result.text) throw new Error('A member came after text.');
      else result.members.push(await readMember(part.member, { chunkBytes, depth: depth + 1, passwords }));
    }
    return result.text.trim() || result.members.length ? result : { ...result, status: 'no-text' };
  } catch (error) {
    return fail(result, error);
  }
}

async function readMember({ name, content, charset, modified }: Member, options: Options): Promise<Read> {
  if (content instanceof ExtractError) return fail(blank(name, 0), content);
  const chunks: Uint8Array[] = [];
  let failure: unknown;
  try {
    for await (const chunk of content instanceof Uint8Array ? [content] : content) chunks.push(new Uint8Array(chunk));
  } catch (error) {
    failure = error;
  }
  const result = { ...(await read(name, Buffer.concat(chunks), { ...options, charset })), modified };
  return failure ? fail(result, failure) : result;
}

/** A file and all its members, at any depth. */
export const flatten = (file: Read): Read[] => [file, ...file.members.flatMap(flatten)];
