// The forms of hash list that need no header. Each reader is asked about the line at `at`, and may take more.
import { type Reading, readEntry } from './list-entry.ts';
import { powerShellRow } from './list-powershell.ts';

type LineReader = (lines: readonly string[], at: number) => Reading | undefined;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '\\': '\\' };

/** coreutils and b3sum start a line with a backslash when they have escaped its name. */
function unescaped(reading: Reading, mark: string): Reading {
  if (!mark || !reading.entry) return reading;
  const path = reading.entry.path.replace(/\\([nr\\])/g, (_, letter: string) => ESCAPES[letter]);
  return { entry: { ...reading.entry, path, escaped: true } };
}

/** `HASH  name`, `HASH *name`, and BagIt's `HASH name`. */
const sums: LineReader = (lines, at) => {
  const found = /^\s*(\\?)([\da-f]{16,})(?: [ *]|\t\*?| )(.*)$/is.exec(lines[at]);
  return found ? unescaped(readEntry(found[3], [[found[2]]]), found[1]) : undefined;
};

/** md5deep and its kin: `SIZE  HASH  name` with -z, and `HASH,name` with -c, unless more columns seem to follow. */
export const deep: LineReader = (lines, at) => {
  const found = /^\s*(?:\d{1,15}(?: {2}|, ))?([\da-f]{32,})(?: [ *]|,(?![\da-f]+,))(.*)$/is.exec(lines[at]);
  return found ? readEntry(found[2], [[found[1]]]) : undefined;
};

/** BSD's `SHA256 (name) = HASH`, and OpenSSL's `SHA2-256(name)= HASH`. */
const tags: LineReader = (lines, at) => {
  const found = /^\s*(\\?)([a-z][\w/-]*) ?\((.*)\) ?= ?(\S+)\s*$/is.exec(lines[at]);
  return found ? unescaped(readEntry(found[3], [[found[4], found[2]]]), found[1]) : undefined;
};

/** Get-FileHash through Format-List: a line for each property, with long values wrapped and indented. */
const powerShellList: LineReader = (lines, at) => {
  if (!/^(Algorithm|Hash|Path) +: /.test(lines[at])) return undefined;
  const values = new Map<string, string>();
  let property = '';
  let end = at;
  for (; end < lines.length && lines[end].trim() !== ''; end++) {
    const found = /^(?:(Algorithm|Hash|Path) +: | {7,})(.*)$/.exec(lines[end]);
    if (!found || values.has(found[1])) break;
    property = found[1] ?? property;
    values.set(property, (values.get(property) ?? '') + found[2]);
  }
  const hash = values.get('Hash') ?? '';
  return { ...readEntry(values.get('Path')?.trim() ?? '', [[hash, values.get('Algorithm')]]), lines: end - at };
};

/** `certutil -hashfile`: a heading, the hash (spaced in older versions), and a line of success. */
const certutil: LineReader = (lines, at) => {
  if (/^CertUtil: .*success/i.test(lines[at])) return {};
  const found = /^(\w+) hash of (?:file )?(.+):\s*$/.exec(lines[at]);
  if (!found) return undefined;
  return { ...readEntry(found[2], [[(lines[at + 1] ?? '').replaceAll(' ', ''), found[1]]]), lines: 2 };
};

/** What `gpg --clearsign` puts around a list. */
const signature: LineReader = (lines, at) => {
  const line = lines[at].trim();
  const signed = line === '-----BEGIN PGP SIGNED MESSAGE-----';
  if (!signed && line !== '-----BEGIN PGP SIGNATURE-----') return undefined;
  const last = signed ? '' : '-----END PGP SIGNATURE-----';
  for (let end = at; end < lines.length; end++) if (lines[end].trim() === last) return { lines: end + 1 - at };
  return undefined;
};

export const LINE_READERS: readonly LineReader[] = [sums, tags, powerShellRow, powerShellList, certutil, signature];
