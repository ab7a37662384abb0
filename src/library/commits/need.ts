// The one decision about a known file. It is pure: all that it knows is the file's record and today's versions.
import type { Algorithm } from '../../document/file.ts';
import { FORMATS, hasBetterReader } from '../../extract/index.ts';
import { FILE_SCHEMA } from '../../fields/index.ts';
import type { StoredFile } from '../../fields/stored-files.ts';
import type { SegmentReader } from '../../index/index.ts';

/** Each includes those before it. The last two need the folder. */
const NEEDS = ['keep', 'analyse again', 'read again', 'try again'] as const;
export type Need = (typeof NEEDS)[number];

type Versioned = Pick<SegmentReader, 'versions' | 'analyzer'>;
type FileRecord = Pick<
  StoredFile,
  'path' | 'depth' | 'format' | 'version' | 'hashes' | 'status' | 'reason' | 'failure'
> & {
  segment: Versioned;
  unlocked?: string;
};

export interface Today {
  /** Those that the folder asks for. */
  hashes: readonly Algorithm[];
  /** Without them, reading an unlocked file again would give no more than its stored text. */
  hasPasswords?: boolean;
}

/** Format 1 recorded code that did not load as damage. These are the words of Chromium, Firefox and Safari for it. */
const CODE_NOT_LOADED =
  /dynamically imported module|importing a module script failed|both async and sync fetching|failed to fetch|NetworkError when/i;
/** What else it said of failures that were ours. */
const LACKED = /could not be loaded\. Open the app|needs more memory than the browser gives/;

export const isOutdated = (segment: Versioned): boolean => FILE_SCHEMA.outdatedIn(segment).length > 0;

/** For a file on disk, or a member. */
export function needOf(file: FileRecord, { hashes, hasPasswords }: Today): Need {
  if (failedByUs(file)) return 'try again';
  const lacksHash = file.hashes.sha256 !== undefined && hashes.some((algorithm) => !file.hashes[algorithm]);
  const readsBetter = file.version < (FORMATS[file.format]?.version ?? 0) || hasBetterReader(file.format, file.path);
  if (lacksHash || (readsBetter && (hasPasswords || !file.unlocked))) return 'read again';
  return isOutdated(file.segment) ? 'analyse again' : 'keep';
}

type Stamp = Pick<StoredFile, 'size' | 'modified'>;

export const hasChanged = (known: Stamp, onDisk: Stamp): boolean =>
  known.size !== onDisk.size || known.modified !== onDisk.modified;

/** Once a walk has met the file. `known.need` is from its record alone. */
export const needOnDisk = (known: Stamp & { need: Need }, onDisk: Stamp): Need =>
  hasChanged(known, onDisk) ? 'read again' : known.need;

/** A container needs what the neediest of itself and its members does. */
export const greaterNeed = (a: Need, b: Need): Need => (NEEDS.indexOf(a) < NEEDS.indexOf(b) ? b : a);

export const needsFolder = (need: Need): boolean => need === 'read again' || need === 'try again';

function failedByUs({ depth, format, version, status, reason = '', failure }: FileRecord): boolean {
  if (failure || LACKED.test(reason)) return true;
  // Format 1 marked them with the version 0. A member that broke off has it too, with no format, and would break off again.
  if (version === 0) return depth === 0 || format !== '';
  return status === 'damaged' && CODE_NOT_LOADED.test(reason);
}
