import { expect, test } from 'vitest';
import { read } from '../read.ts';
import { webArchive } from './write-webarchive.ts';

test("Safari's archive gives its page and frames, in the encoding that it names", async () => {
  expect(await read('a.webarchive', webArchive())).toMatchObject({
    status: 'ok',
    type: 'web',
    text: expect.stringMatching(/море\nframed\n$/),
    meta: { title: 'Tides', properties: { Address: 'https://example.org/' } },
  });
});
