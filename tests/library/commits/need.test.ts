import { expect, test } from 'vitest';
import { FORMATS } from '../../../src/extract/index.ts';
import { FILE_SCHEMA } from '../../../src/fields/index.ts';
import { needOf, needOnDisk } from '../../../src/library/commits/need.ts';

const { version } = FORMATS.pdf;
const FILE = {
  path: 'a/b.txt',
  depth: 0,
  format: 'pdf',
  version,
  hashes: { sha256: 'ab' },
  status: 'ok',
  segment: FILE_SCHEMA,
} as const;
const older = { versions: { ...FILE_SCHEMA.versions, content: 0 } };
const unread = { format: '', version: 0, hashes: {}, status: 'unreadable' };
const notLoaded = 'Its content could not be understood (Failed to fetch dynamically imported module: /assets/a.js).';

test.each([
  ['nothing has changed', 'keep', {}, {}],
  ['newer code wrote it', 'keep', { version: version + 1 }, {}],
  ['it is damaged', 'keep', { status: 'damaged', reason: 'It has no pages.' }, {}],
  ['it is locked', 'keep', { status: 'encrypted' }, {}],
  ['it is a member that broke off', 'keep', { ...unread, depth: 1 }, { hashes: ['md5'] }],
  ['a field is newer', 'analyse again', { segment: older }, {}],
  ['its extractor is newer', 'read again', { version: version - 0.5, segment: older }, {}],
  ['the folder wants another hash', 'read again', {}, { hashes: ['md5'] }],
  ['its bytes could not be had', 'try again', unread, {}],
  ['the extractor of a member did not load', 'try again', { depth: 1, version: 0 }, {}],
  ['the release took code that did not load for damage', 'try again', { status: 'damaged', reason: notLoaded }, {}],
  ['we lacked the memory for it', 'try again', { status: 'unreadable', failure: 'memory' }, {}],
  ['its format is not one that we read', 'keep', { status: 'unreadable', reason: 'Save it as PDF.' }, {}],
])('when %s, the answer is: %s', (_, need, file, today) => {
  expect(needOf({ ...FILE, ...file }, { hashes: [], ...today })).toBe(need);
});

test('a file whose size or time has changed on disk is read again, whatever its record needs', () => {
  const known = { size: 1, modified: 1, need: 'analyse again' } as const;
  const onDisk = [known, { size: 2, modified: 1 }, { size: 1, modified: 2 }];
  expect(onDisk.map((one) => needOnDisk(known, one))).toEqual(['analyse again', 'read again', 'read again']);
});
