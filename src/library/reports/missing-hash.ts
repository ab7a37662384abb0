import { CodedError, codeOf } from '../../document/errors.ts';
import type { Algorithm } from '../../document/file.ts';

export const HASH_NAMES: Record<Algorithm, string> = {
  sha256: 'SHA-256',
  md5: 'MD5',
  sha1: 'SHA-1',
  blake3: 'BLAKE3',
};

export const missingHashError = (algorithm: Algorithm, cause: string): Error =>
  new CodedError('missing-hash', `${cause} Rescan the folder with ${HASH_NAMES[algorithm]} turned on.`, {
    detail: algorithm,
  });

/** The hash that a rescan must compute to mend this error, if that is its cause. */
export const missingHashOf = (error: unknown): Algorithm | undefined =>
  codeOf(error) === 'missing-hash' ? ((error as CodedError).detail as Algorithm) : undefined;
