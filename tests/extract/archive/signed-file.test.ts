import { expect, test } from 'vitest';
import { read } from '../read.ts';

const oid = (last: string): string => `\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07${last}`;
const tagged = (tag: string, content: string): string =>
  tag + String.fromCharCode(0x82, content.length >> 8, content.length & 255) + content;
const envelope = (kind: string, content: string): Buffer =>
  Buffer.from(
    tagged('\x30', oid(kind) + tagged('\xa0', tagged('\x30', `\x02\x01\x01\x31\x00${content}\x31\x00`))),
    'latin1',
  );
const signed = envelope('\x02', tagged('\x30', oid('\x01') + tagged('\xa0', tagged('\x04', 'The sluice is sold.'))));

test.each([
  ['as it is', signed],
  ['in base 64', signed.toString('base64')],
  ['in PEM', `-----BEGIN PKCS7-----\n${signed.toString('base64')}\n-----END PKCS7-----\n`],
])('the file in a signature is a member: %s', async (_, content) => {
  expect(await read('deed.txt.P7M', content)).toMatchObject({
    status: 'ok',
    members: [{ name: 'deed.txt', text: 'The sluice is sold.' }],
  });
});

test('one that is cut short or encrypted says so', async () => {
  expect(await read('a.p7m', signed.subarray(0, -8))).toMatchObject({
    status: 'damaged',
    members: [{ text: 'The sluice is' }],
  });
  expect(await read('a.p7m', envelope('\x03', ''))).toMatchObject({ status: 'encrypted' });
});
