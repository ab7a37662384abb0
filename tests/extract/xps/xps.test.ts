import { expect, test } from 'vitest';
import { read } from '../read.ts';
import { xps } from './write.ts';

test("pages come in their listed order, and the font's widths tell where words end", async () => {
  const file = await read('a.oxps', xps());
  expect(file).toMatchObject({ status: 'ok', meta: { title: 'Tides', author: 'Ada' } });
  expect(file.text).toBe('high tide\n{at}\nhttps://example.org/\ncafé\n');
  expect(file.places.at(file.text.indexOf('café')).place).toEqual({ page: 2 });
});

test('a cluster that claims more glyphs than its run has ends with the run', async () => {
  const page = '<FixedPage><Glyphs UnicodeString="tide" Indices="(1:99999999999)20"/></FixedPage>';
  expect((await read('a.xps', xps(page))).text).toBe('tide\ncafé\n');
});
