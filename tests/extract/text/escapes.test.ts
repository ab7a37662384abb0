import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outline, spansOf } from '../outline.ts';
import { read, type Read } from '../read.ts';

const r = String.raw;

/** As the preview shows it. */
const asWritten = (file: Read): string =>
  spansOf(file).reduceRight(
    (text, { start, end, detail }) => text.slice(0, start) + detail + text.slice(end),
    file.text,
  );

test.each([
  [
    'tweets.js',
    r`x = "Good news\n\nharvest at the p\u00e9pini\xe8re \ud83e\udda6 \u{1F4CC}"`,
    'x = "Good news harvest at the pépinière 🦦 📌"',
  ],
  ['a.js', r`go('https:\/\/example.org', 'O\'Brien', 'C:\\new')`, r`go('https://example.org', 'O'Brien', 'C:\\new')`],
  ['a.ts', r`split('\n'); /\u200b/; // C:\temp\new`, r`split('\n'); /\u200b/; // C:\temp\new`],
  [
    'dump.sql',
    r`VALUES ('Dear Ada,\r\nthanks','O''Neill','C:\temp\new','SALES\tom','')`,
    r`VALUES ('Dear Ada, thanks','O'Neill','C:\temp\new','SALES\tom','')`,
  ],
  ['script.sql', r`INSERT [dbo].t VALUES (N'docs\tax')`, r`INSERT [dbo].t VALUES (N'docs\tax')`],
  ['de.properties', r`gruss=Gr\u00fc\u00dfe\nAda http\://example.org`, 'gruss=Grüße Ada http://example.org'],
  [
    'a.bib',
    r`{B{\"o}hringer, Dvo{\v{r}}{\'a}k, Gar{\c c}on, Mart{\'\i}n, {\L}ukasz, {B}ayes}`,
    '{Böhringer, Dvořák, Garçon, Martín, Łukasz, Bayes}',
  ],
  [
    'a.tex',
    r`\textbf{\"U}ber Stra\ss e Erd\H{o}s na\"{\i}ve hy\-phen \label{o} \\or \cite{k}`,
    r`\textbf{Ü}ber Straße Erdős naïve hyphen \label{o} \\or \cite{k}`,
  ],
  ['a.c', r`puts("one\ntwo");`, r`puts("one\ntwo");`],
])('%s is searched by what it means, and shown as it is written: %s', async (name, written, meant) => {
  for (const chunkBytes of [3, undefined]) {
    const file = await read(name, written, { chunkBytes });
    expect([file.text, asWritten(file)]).toEqual([meant, written]);
  }
});

test('any source can be shown again as it is written, line for line', async () => {
  const piece = fc.constantFrom(
    ...r`\ \\ \n \u00e9 \u00c3\u00a9 \ud83e \u000a \x ' '' " { } \" \ss \v o word`.split(' '),
    ' ',
    '\n',
  );
  const names = fc.constantFrom('a.js', 'a.sql', 'a.properties', 'a.bib');
  const property = fc.asyncProperty(names, fc.array(piece, { maxLength: 30 }), async (name, pieces) => {
    const written = `x ${pieces.join('')}`;
    const file = await read(name, written, { chunkBytes: 5 });
    expect(asWritten(file)).toBe(written);
    expect(file.text.split('\n')).toHaveLength(written.split('\n').length);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("Facebook's escaped bytes are joined, and ordinary JSON that looks so by chance is left", async () => {
  const exported = r`{"name": "Zo\u00c3\u00ab \u00f0\u009f\u0093\u008c \u00d0\u00b4\u00d0\u00b0"}`;
  for (const chunkBytes of [1, 7, undefined]) {
    expect((await read('a.json', exported, { chunkBytes })).text).toBe('{"name": "Zoë 📌 да"}');
  }
  expect((await read('a.json', r`{"a": "\u00ab\u00a0caf\u00e9\u00a0\u00bb"}`)).text).toBe('{"a": "«\xa0café\xa0»"}');
});

test("JSON tells its escaped line ends from the file's", async () => {
  expect(outline(await read('a.json', '{"a":\n"b\\r\\nc"}'))).toBe('<source></>{"a":¶"b<wrap>¶</>c"}');
});
