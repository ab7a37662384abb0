import { expect, test } from 'vitest';
import { outline } from '../outline.ts';
import { read } from '../read.ts';

test.each([
  ['Varnholt<sup>b</sup>, Li<sup>1,2</sup> and NASA<sup>3</sup>', 'Varnholt b, Li 1,2 and NASA 3'],
  ['<sup>a</sup>Institute of 10<sup>6</sup>', 'a Institute of 10 6'],
  [
    '1<sup>st</sup> km<sup>2</sup> M<sup>me</sup> XVIII<sup>e</sup> Ca<sup>2+</sup> <sup>14</sup>C H<sub>2</sub>O',
    '1st km2 Mme XVIIIe Ca2+ 14C H2O',
  ],
  ['50 <font face="Symbol">m</font>g, <span style="font-family:Symbol">D</span>T', '50 μg, ΔT'],
])('%s reads as %s', async (html, text) => {
  expect((await read('a.html', `<p>${html}`)).text).toBe(`${text}\n`);
});

test('end tags that are left out are implied', async () => {
  const html = '<ol type=a start=2><li>one<li><b>two</ol><table><td>a<td><td colspan=2>c<tr><td>d</table><h2>End</h3>x';
  expect(outline(await read('a.html', html))).toBe(
    '<item 1 b.>one</>¶<item 1 c.><strong>two</></>¶<table><row><cell>a</>\t<cell></><cell 2 1>c</></>¶<row><cell>d</></></>¶<heading 2>End</>¶x¶',
  );
});

const mail = (type: string, plain: string, html: string): string =>
  `Content-Type: multipart/${type}; boundary=b\n\n--b\n\n${plain}\n--b\nContent-Type: text/html\n\n${html}\n--b--\n`;

test('a mail has the structure of its HTML version, and what only the plain one says', async () => {
  const written = mail(
    'alternative',
    'Terms\nSee the lease <https://example.org/lease> today',
    '<h1>Terms</h1>See the <a href=x>lease</a> today',
  );
  expect(outline(await read('a.eml', written))).toBe(
    '<heading 1>Terms</>¶See the <link>lease</> today¶<aside In the plain version>https://example.org/lease¶</>',
  );
});

test('a footer in HTML does not take the place of the message', async () => {
  expect((await read('a.eml', mail('mixed', 'The sluice is mended.', '<p>Sent by the list'))).text).toMatch(
    /^The sluice is mended.\s+Sent by/,
  );
});
