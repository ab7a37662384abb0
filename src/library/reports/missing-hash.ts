// An error loses all but its message between threads, so the page finds the hash to offer in the message.
import { ALGORITHMS, type Algorithm } from '../../document/file.ts';

export const HASH_NAMES: Record<Algorithm, string> = {
  sha256: 'SHA-256',
  md5: 'MD5',
  sha1: 'SHA-1',
  blake3: 'BLAKE3',
};

const advice = (algorithm: Algorithm): string => `Rescan the folder with ${HASH_NAMES[algorithm]} turned on.`;

export const missingHashError = (algorithm: Algorithm, cause: string): Error =>
  new Error(`${cause} ${advice(algorithm)}`);

/** The hash that a rescan must compute to mend this error, if that is its cause. */
export const missingHashOf = (error: unknown): Algorithm | undefined =>
  ALGORITHMS.find((algorithm) => error instanceof Error && error.message.endsWith(advice(algorithm)));
