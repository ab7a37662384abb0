import { expect, test } from 'vitest';
import { outline } from '../outline.ts';
import { read } from '../read.ts';

const textOf = async (markdown: string): Promise<string> => (await read('a.md', markdown)).text;

test('a phrase runs on across links, tags and emphasis, and their addresses follow it', async () => {
  const written =
    'Ask the [tax office](https://example.org/ü "Desk") or <b class="x">the</b> [t*ow*n][1] <!-- soon --> today.\n\n[1]: town.md\n[spare]: b.md';
  expect(await textOf(written)).toBe(
    'Ask the tax office or the town today.\nDesk\nhttps://example.org/ü\ntown.md\nsoon\nspare: b.md',
  );
});

test('what only looks like markup stays text', async () => {
  expect(await textOf('A List<Item> and <script>run()</script>[^1]\n\n[^1]: Footnote')).toBe(
    'A List<Item> and <script>run()</script>[^1]\n[^1]: Footnote',
  );
});

test('headings, lists, tables and code have their structure', async () => {
  const written = '## Tides\n3. ebb\n   - low\n\n|a|b|\n|-|-|\n||2|\n\n```\nx  = 1\n```';
  expect(outline(await read('a.md', written), ({ kind }) => kind !== 'strong' && kind !== 'code')).toBe(
    '<heading 2>Tides</>¶<item 1 3.>ebb¶<item 2 •>low</></>¶<table><row><cell>a</>\t<cell>b</></>¶<row><cell></><cell>2</></></>¶<preformatted>x  = 1¶</>',
  );
});

test('a very long file is read as it is written', async () => {
  const written = '[a](b) and more\n'.repeat(140_000);
  expect((await textOf(written)) === written).toBe(true);
});
