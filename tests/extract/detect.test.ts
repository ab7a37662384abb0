import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/extract/index.ts';
import { LIMITS } from '../../src/extract/limits.ts';
import { read } from './read.ts';
import { join, latin1, mailbox, MESSAGE, noise, zip } from './samples.ts';

const binary = (signature: string) => join(latin1(signature), noise(2000));

test.each([
  ['a.txt', zip({ a: 'words' }), 'zip'],
  ['a.xls', '<html><table><td>1', 'html'],
  ['a.xls', 'a\tb\n1\t2\n', 'text'],
  ['a.doc', '{\\rtf1 words}', 'rtf'],
  ['a.dat', '<?xml version="1.0"?><a>words</a>', 'xml'],
  ['a', `<!--${' licence'.repeat(100)}-->\n<html>words`, 'html'],
  ['a.txt', MESSAGE, 'eml'],
  ['Inbox', mailbox(MESSAGE), 'mbox'],
  ['a.jpg', '<!DOCTYPE html><title>Not found</title>', 'html'],
  ['LICENSE', 'Granted freely', 'text'],
  ['build', '#!/bin/sh\nmake', 'code'],
])('the bytes decide the format of %s (%#)', async (name, content, format) => {
  expect(await read(name, content)).toMatchObject({ format, status: 'ok' });
});

test.each([
  ['a.txt', '<ada> hello\n<bo> hi'],
  ['a.txt', 'From here to the pier is a mile.'],
  ['memo.txt', 'From: Ada\nTo: Bo\nSubject: Lunch\nRoom: 4\n\nAt noon.'],
  ['a.txt', 'PK, BM, MZ and ID3 are signatures.'],
  ['a.txt', 'The moov of a film'],
  ['a.eml', 'No headers at all.'],
  ['a.php', '<html><?php echo $name ?>'],
])('text that resembles another format is kept whole (%#)', async (name, text) => {
  expect(await read(name, text)).toMatchObject({ text, status: 'ok' });
});

test.each([
  ['a.txt', binary('GIF89a'), 'image'],
  ['a.wma', Buffer.from('3026b2758e66cf11a6d900aa0062ce6c', 'hex'), 'audio'],
  ['a.wmv', Buffer.from('3026b2758e66cf11a6d900aa0062ce6c', 'hex'), 'video'],
  ['a', binary('\x89PNG\r\n\x1a\n'), 'image'],
  ['a.mp3', binary('\xff\xfb\x90'), 'audio'],
  ['a', binary('\0\0\0\x18ftypmp42'), 'video'],
  ['a.txt', noise(5000), 'other'],
  ['disk.img', Buffer.alloc(5000), 'other'],
  ['._a.docx', binary('\0\x05\x16\x07'), 'other'],
  ['~$a.docx', binary('\x03Ada\0\0'), 'other'],
])('%s is binary (%#)', async (name, content, type) => {
  expect(await read(name, content)).toMatchObject({ status: 'binary', type });
});

test.each([
  ['a.wpd', '\x01\x02', 'WordPerfect 4'],
  ['a.dbx', '\xcf\xad\x12\xfe', 'mbox'],
  ['a.djvu', 'AT&TFORM', 'DjVu'],
])('%s is named as a format that cannot be read', async (name, signature, word) => {
  const file = await read(name, binary(signature));
  expect(file).toMatchObject({ status: 'unreadable', reason: expect.stringContaining(word) });
});

test.each(['a.docx', 'a.pdf', 'a.zip', 'a.gz'])('%s is damaged when it has been overwritten', async (name) => {
  for (const content of [noise(3000), Buffer.alloc(3000), 'PK']) {
    expect(await read(name, content)).toMatchObject({ status: 'damaged', reason: expect.stringContaining('copy') });
  }
});

test('every format has a version, and a reader that loads', async () => {
  for (const [id, format] of Object.entries(FORMATS)) {
    expect(format).toMatchObject({ id, version: expect.any(Number) });
    if (format.load) expect(await format.load(), id).toBeTypeOf('function');
  }
});

test('the manual states the limits that are in force', () => {
  const manual = readFileSync(new URL('../../docs/formats.md', import.meta.url), 'utf8').replace(/ +/g, ' ');
  const [MIB, GIB] = [2 ** 20, 2 ** 30];
  for (const row of [
    `file or member | ${LIMITS.textLength / MIB} MiB`,
    `inside an archive | ${LIMITS.bufferedBytes / MIB} MiB`,
    `cpio file | ${LIMITS.heldArchiveBytes / GIB} GiB`,
    `members included | ${LIMITS.unpackedBytes / GIB} GiB`,
    `past ${LIMITS.unpackedFreely / MIB} MiB | ${LIMITS.unpackedRatio} times`,
    `members of one file | ${LIMITS.members.toLocaleString('en')} |`,
    `containers inside one another | ${LIMITS.nesting} |`,
    `section | ${LIMITS.markupToken / MIB} MiB`,
    `elements inside one another | ${LIMITS.markupDepth.toLocaleString('en')} |`,
    `progress | ${LIMITS.secondsWithoutProgress} seconds`,
  ]) {
    expect(manual).toContain(row);
  }
});
