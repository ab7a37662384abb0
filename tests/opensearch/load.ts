import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from '../support/fixtures.ts';
import { download, openView, prose } from '../ui/hashes/page.ts';
import { withOpenSearch } from './server.ts';

const NOTE = 'The spotted walrus sleeps in New York. Write to ada@example.org.';
const FILES = {
  'note.txt': NOTE,
  'copies/résumé, 1.txt': NOTE,
  'apart.txt': 'A walrus was spotted.',
  'old.zip': zipSync({ 'inner/note.txt': strToU8(NOTE) }),
  'mail.eml':
    'From: Ada <ada@example.org>\nSubject: Spotted walrus\nDate: 1 Jan 1969 10:00 +0000\n\nA spotted walrus!\n',
  'picture.bin': new Uint8Array([0, 1, 2, 0, 255, 0, 0, 0]),
  empty: '',
  ['Ἀθῆναι Zürich.txt'.normalize('NFD')]: `${'Café, мой がっこう'.normalize('NFD')} ΟΔΌΣ ёлка за́мок שָׁלוֹם`,
  // More than a bulk file can hold, with the phrase near its end.
  'long.log': `${`${prose(1, 15_000)}\n`.repeat(100)}a spotted walrus at last`,
};

const COMMANDS = /## Load\n[^]*?```sh\n([^]*?)```/.exec(readFileSync('docs/opensearch.md', 'utf8'))[1];

test('an export loads into OpenSearch twice over by the documented commands, and answers as Onceover does', async ({
  app,
  folder,
}) => {
  await app.add(folder('case', FILES), { hashes: ['md5'] });
  await openView(app, 'Audit');
  const cwd = folder('export');
  writeFileSync(join(cwd, 'onceover-opensearch.zip'), await download(app, 'Save the bulk files'));
  const files = await app.call('files');

  await withOpenSearch(async (url) => {
    const index = `${url}/onceover`;
    const ask = async (endpoint, body) => {
      const headers = { 'content-type': 'application/json' };
      return (await fetch(`${index}/${endpoint}`, { method: 'POST', headers, body: JSON.stringify(body) })).json();
    };
    const find = async (query) => {
      const { hits } = await ask('_search', { query, collapse: { field: 'path' }, size: 100, _source: ['path'] });
      return hits.hits.map(({ _source }) => _source.path).sort();
    };

    const load = () =>
      spawnSync('sh', ['-c', COMMANDS], { cwd, env: { ...process.env, INDEX: index }, encoding: 'utf8' });
    const counts = [];
    for (let time = 0; time < 2; time++) {
      expect(load()).toMatchObject({ status: 0, stdout: 'All is loaded.\n', stderr: '' });
      counts.push((await ask('_count', {})).count);
    }
    expect(readdirSync(cwd).filter((name) => name.endsWith('.ndjson')).length).toBeGreaterThan(1);
    expect(counts[1]).toBe(counts[0]);
    expect((await ask('_count', { query: { term: { part: 0 } } })).count).toBe(files.length);
    expect(await find({ match_all: {} })).toEqual(files.map(({ path }) => path).sort());

    const { sha256, md5 } = files.find(({ path }) => path === 'case/note.txt').hashes;
    for (const [query, ours, hits] of [
      [{ match_phrase: { content: 'spotted walrus' } }, 'content:"spotted walrus"', 5],
      [{ term: { sha256 } }, `sha256:${sha256}`, 3],
      [{ term: { md5 } }, `md5:${md5}`, 3],
      [{ term: { email: 'ada@example.org' } }, 'email:ada@example.org', 4],
      [{ term: { entity: 'new york' } }, 'entity:"New York"', 3],
      [{ match: { name: 'resume' } }, 'name:resume', 1],
      ...['αθηναι', 'zurich', 'Zürich'].map((name) => [{ match: { name } }, `name:${name}`, 1]),
      ...['cafe', 'café', 'мой', 'がっこう', 'οδος', 'елка', 'замок', 'שלום'].map((content) => [
        { match_phrase: { content } },
        `content:"${content}"`,
        1,
      ]),
      [{ match: { content: 'мои' } }, 'content:"мои"', 0],
    ]) {
      const theirs = await find(query);
      expect(theirs, ours).toEqual(await app.find(ours));
      expect(theirs, ours).toHaveLength(hits);
    }

    writeFileSync(join(cwd, 'bulk-99999.ndjson'), '{"index":{}}\n{"size":"large"}\n');
    expect(load()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/99999.ndjson failed.*size/) });
  });
});
