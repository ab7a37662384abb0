import { expect, test } from 'vitest';
import { outline } from '../outline.ts';
import { read } from '../read.ts';
import { vsdx } from './write-vsdx.ts';

test("a drawing gives its pages, with the shapes' own or inherited text, their data and comments", async () => {
  const file = await read('a.vsdx', vsdx());
  expect(file.status).toBe('ok');
  expect(outline(file)).toBe(
    '<heading 1>Cover¶</><heading 1>Dock¶</>Pump¶Sluice¶<aside Shape data>Owner: Ada¶2015-06-02¶</><aside Comment>Too small?¶</>',
  );
  expect(file.places.at(file.text.indexOf('Sluice')).place).toEqual({ page: 2 });
});
