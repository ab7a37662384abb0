// What the readers of each form of hash list produce.
import type { Algorithm } from '../../document/file.ts';

export interface Digest {
  /** `unknown-256`: 64 digits with no label, which both sha256sum and b3sum write. */
  algorithm: Algorithm | 'unknown-256';
  hex: string;
}

export interface ListEntry {
  /** As the list spells it, without the list's own escapes. */
  path: string;
  /** Empty when the list gives only hashes that Onceover does not compute. */
  digests: Digest[];
  /** The line was written by a tool that escapes backslashes, so one may be part of a name. */
  escaped?: boolean;
  /** The path is only the start of one. */
  cut?: boolean;
  /** Each `?` in the path stands for a character outside ASCII. */
  masked?: boolean;
}

/** What was found from some line on. With neither `entry` nor `fault`, the lines say nothing about a file. */
export interface Reading {
  /** How many lines it took. Default 1. */
  lines?: number;
  entry?: ListEntry;
  fault?: string;
}

const DIGITS: Record<Algorithm, number> = { md5: 32, sha1: 40, sha256: 64, blake3: 64 };
const BY_DIGITS: Record<number, Digest['algorithm']> = { 32: 'md5', 40: 'sha1', 64: 'unknown-256' };
/** Tiger, SHA-224, SHA-384, and SHA-512 or Whirlpool. */
const OTHER_DIGITS = [48, 56, 96, 128];
const BY_LABEL = new Map<string, Algorithm>([
  ['md5', 'md5'],
  ['sha1', 'sha1'],
  ['sha256', 'sha256'],
  ['sha2256', 'sha256'],
  ['blake3', 'blake3'],
  ['b3', 'blake3'],
]);

export const algorithmOf = (label: string): Algorithm | undefined =>
  BY_LABEL.get(label.toLowerCase().replace(/[^a-z\d]|sum|hash/g, ''));

/** An entry from a path and its hashes, each with the name that the list gives its algorithm, if any. */
export function readEntry(path: string, hashes: Array<[digits: string, label?: string]>): Reading {
  if (path === '') return { fault: 'it names no file' };
  const digests: Digest[] = [];
  for (const [digits, label] of hashes) {
    const hex = digits.trim().toLowerCase();
    if (!/^[\da-f]+$/.test(hex)) return { fault: 'its hash is not made of hexadecimal digits' };
    const named = label ? algorithmOf(label) : undefined;
    const algorithm = label ? named : BY_DIGITS[hex.length];
    const fits = named ? DIGITS[named] === hex.length : label || algorithm || OTHER_DIGITS.includes(hex.length);
    if (!fits)
      return { fault: `its hash has ${hex.length} digits, which fits ${named ? `no ${label}` : 'no known'} hash` };
    if (algorithm) digests.push({ algorithm, hex });
  }
  return { entry: { path, digests } };
}
