import { expect, test } from 'vitest';
import { read } from '../read.ts';

test('CSV and source code are kept as they are written', async () => {
  const text = 'name;note\n"Ada";"<b>C:\\new</b> &amp;"\n';
  expect(await read('a.csv', text)).toMatchObject({ text, type: 'text' });
  expect(await read('a.py', text)).toMatchObject({ text, type: 'code' });
});

test('Markdown gives the title, author and date of its front matter, or its first heading', async () => {
  const text = '---\ntitle: "Tides: a guide"\nauthor: Ada\ndate: 2024-03-05\n---\n# Start\n';
  const meta = { title: 'Tides: a guide', author: 'Ada', date: new Date(2024, 2, 5).getTime() };
  expect(await read('a.md', text)).toMatchObject({ text: text.replace(/---\n|# |\n$/g, ''), meta });
  expect((await read('a.md', '# Tides #\r\nText')).meta.title).toBe('Tides');
});

test('JSON escapes are decoded wherever a chunk ends, also in broken JSON', async () => {
  const written = String.raw`{"a": "\u001b[32mZ\u00fcrich\r\nC:\\new \ud83e\udda6 \"x\"`;
  for (let chunkBytes = 1; chunkBytes < 9; chunkBytes++) {
    expect((await read('a.json', written, { chunkBytes })).text).toBe('{"a": "Zürich\nC:\\new 🦦 "x"');
  }
});

const NOTEBOOK = JSON.stringify({
  metadata: { title: 'Rain', authors: [{ name: 'Ada' }] },
  cells: [
    { cell_type: 'markdown', source: ['# Rainfall\n', 'by month'] },
    {
      source: 'plot(rain)',
      outputs: [
        { data: { 'image/png': 'iVBORw0KGgo', 'text/html': ['<td>May</td>', '<td>12</td>'] } },
        { traceback: ['\x1b[31mKey\x1b[0mError'] },
      ],
    },
  ],
});

test('a notebook gives its cells and outputs, without pictures', async () => {
  expect(await read('a.ipynb', NOTEBOOK)).toMatchObject({
    text: '# Rainfall\nby month\n\nplot(rain)\n\nMay\t12\n\nKeyError\n\n',
    meta: { title: 'Rain', author: 'Ada' },
  });
});

test('a notebook that is cut short is damaged, and keeps its text', async () => {
  const notebook = await read('a.ipynb', NOTEBOOK.slice(0, -40));
  expect(notebook).toMatchObject({ status: 'damaged', text: expect.stringContaining('# Rainfall\n') });
});

test.each([
  ['a.srt', '1\r\n00:00:01,000 --> 00:00:02,000\r\n<i>The tide</i>\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\nis up'],
  ['a.vtt', 'WEBVTT\n\n00:01.000 --> 00:02.000 align:start\nThe <c.red>ti</c>de\n\n00:03.000 --> 00:04.000\nis&#32;up'],
  ['a.ass', '[Script Info]\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,The {\\i1}tide\\Nis up\n'],
])('%s gives what is said, without times and styles', async (name, content) => {
  const { text } = await read(name, content);
  expect(text.replace(/\s+/g, ' ')).toContain('The tide is up');
  expect(text).not.toMatch(/\d/);
});

test('contacts are unfolded and decoded, without their photos', async () => {
  const card = `BEGIN:VCARD
FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:J=C3=BCr=
gen
PHOTO;ENCODING=b:AAAA
 BBBB
NOTE:har
 bour\\, north\\nside
END:VCARD`;
  expect((await read('a.vcf', card)).text).toBe('BEGIN:VCARD\nFN:Jürgen\nNOTE:harbour, north\nside\nEND:VCARD\n');
});
