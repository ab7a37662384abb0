import { createHash } from 'node:crypto';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { letter, libraryOf, mailbox } from '../review/support.ts';

const TERMS = letter('terms', { attached: { 'terms.txt': 'The bollard stays.', 'advice.txt': 'Privileged.' } });
const FILES = { 'a.eml': TERMS, 'b þ®.txt': 'chosen', 'c.txt': 'withheld', 'd.txt': 'before' };

async function produce(tab, paths, options = {}, report = async () => {}) {
  const parts = [];
  const result = await tab.writeProduction(paths, options, async (bytes) => void parts.push(bytes), report);
  const zip = Buffer.concat(parts);
  const entries = unzipSync(zip);
  const text = (name) => Buffer.from(entries[name]).toString();
  return { ...result, zip, entries, text, index: Papa.parse(text('index.csv').trim(), { header: true }).data };
}

test('a set has the originals, their text and family ranges, every hash, and none of the review', async () => {
  const { tab, folder } = await libraryOf(FILES);
  await tab.tag(['r/b þ®.txt'], { add: ['Worrying'] });
  await tab.addNote('r/b þ®.txt', { text: 'Secret\nthought' });
  folder.write('d.txt', 'after!');
  const paths = ['r/a.eml', 'r/a.eml!/terms.txt', 'r/d.txt', 'r/b þ®.txt', 'r/none'];
  const { written, skipped, zip, entries, text, index } = await produce(tab, paths, { prefix: 'AC', first: 7 });
  expect([written, skipped]).toMatchObject([3, [{ path: 'r/d.txt', reason: /changed/ }, { path: 'r/none' }]]);
  expect([text('natives/AC000007.eml'), text('text/AC000008.txt').trim()]).toEqual([TERMS, 'The bollard stays.']);
  expect(index).toMatchObject([
    { number: 'AC000007', 'family ends': 'AC000008', from: 'Ada <ada@example.org>', subject: 'About terms' },
    { number: 'AC000008', 'family begins': 'AC000007', parent: 'AC000007', date: '2020-02-03T12:00:00Z' },
    { number: 'AC000010', name: 'b þ®.txt' },
  ]);
  const loaded = text('loadfile.dat')
    .trim()
    .split('\r\n')
    .map((line) => line.slice(1, -1).split('þ\u0014þ'));
  const second = Object.fromEntries(loaded[0].map((field, n) => [field, loaded[2][n]]));
  expect(second).toMatchObject({ BEGATTACH: 'AC000007', ENDATTACH: 'AC000008', NATIVEPATH: 'natives\\AC000008.txt' });
  expect(loaded[3]).toContain('b th(R).txt');
  const sums = Object.keys(entries)
    .filter((name) => name !== 'SHA256SUMS')
    .sort();
  const sumOf = (name) => `${createHash('sha256').update(entries[name]).digest('hex')}  ${name}\n`;
  expect(text('SHA256SUMS')).toBe(sums.map(sumOf).join(''));
  expect(Object.keys(entries).map(text).join() + zip.toString('latin1')).not.toMatch(/Worrying|Secret|after!|c\.txt/);

  const asked = await produce(tab, ['r/b þ®.txt'], { tags: true, notes: true });
  expect(asked.index).toMatchObject([{ tags: 'Worrying', notes: 'Secret\nthought' }]);
  expect(asked.text('loadfile.dat')).toContain('þSecret®thoughtþ');
});

test('an attachment’s row does not name its withheld mail', async () => {
  const { tab } = await libraryOf({ 'Secret plan.eml': TERMS });
  const { index, text } = await produce(tab, ['r/Secret plan.eml!/terms.txt']);
  expect(index).toMatchObject([{ name: 'terms.txt', path: '', subject: '' }]);
  expect(text('loadfile.dat')).not.toContain('Secret');
});

test('many members cost their mailbox one read, in whatever order they are numbered', async () => {
  const letters = Array.from({ length: 12 }, (_, n) => letter(`word${n}`, { attached: { 'a.txt': `attached ${n}` } }));
  const { tab, folder } = await libraryOf({ 'box.mbox': mailbox(...letters) });
  const { paths } = await tab.planProduction(await tab.find('attached'), { family: true });
  let opened = 0;
  folder.opened = () => opened++;
  const { written, text } = await produce(tab, paths.toReversed());
  expect([written, opened]).toEqual([24, 1]);
  expect([text('natives/DOC000001.txt'), text('natives/DOC000024.eml')]).toMatchObject([/attached 11/, /word0/]);
});

test('a large file is copied in chunks, and one that changed in silence leaves no byte in the set', async () => {
  const large = new Uint8Array(33 << 20);
  const { tab, folder } = await libraryOf({ 'a.bin': large, 'b.bin': large });
  folder.write('b.bin', large.with(7, 1));
  const { skipped, entries, zip } = await produce(tab, ['r/a.bin', 'r/b.bin']);
  expect([skipped.length, entries['natives/DOC000001.bin'].length]).toEqual([1, large.length]);
  expect(zip.length).toBeLessThan(34 << 20);
});

test('the plan names what would go out unchosen, and the families that are split', async () => {
  const { tab, folder } = await libraryOf(FILES);
  await tab.tag(['r/a.eml!/advice.txt'], { add: ['Privileged'] });
  const advice = { path: 'r/a.eml!/advice.txt', tags: ['Privileged'] };
  expect(await tab.planProduction(['r/c.txt', 'r/a.eml!/terms.txt', 'r/a.eml'])).toMatchObject({
    paths: ['r/a.eml', 'r/a.eml!/terms.txt', 'r/c.txt'],
    carried: [{ ...advice, inside: 'r/a.eml' }],
    split: [{ mail: 'r/a.eml', left: [advice] }],
    disconnected: [],
  });
  folder.unreachable = 'NotAllowedError';
  expect(await tab.planProduction(['r/a.eml!/terms.txt'])).toMatchObject({
    carried: [],
    split: [{ left: [{ path: 'r/a.eml' }, advice] }],
    disconnected: ['r'],
  });
  await expect(produce(tab, ['r/c.txt'])).rejects.toMatchObject({ code: 'folder-gone' });
});

test('a cancel or a full disk fails the set, and is blamed on no file', async () => {
  const { tab } = await libraryOf(FILES);
  const fail = async () => Promise.reject(new Error('Stopped.'));
  await expect(produce(tab, ['r/a.eml!/terms.txt', 'r/a.eml!/advice.txt'], {}, fail)).rejects.toThrow('Stopped.');
  await expect(tab.writeProduction(['r/c.txt'], {}, fail, async () => {})).rejects.toThrow('Stopped.');
  await expect(produce(tab, ['r/c.txt'], { prefix: '../x' })).rejects.toThrow('prefix');
});

test('the log of withheld files has their people, tags and notes, and none of their text', async () => {
  const { tab } = await libraryOf(FILES);
  await tab.tag(['r/a.eml'], { add: ['Privileged'] }, { family: true });
  await tab.addNote('r/a.eml!/terms.txt', { text: '=Legal advice', start: 4, end: 11 });
  const log = await tab.withheldLog('tag:privileged');
  expect(Papa.parse(log.trim(), { header: true }).data).toMatchObject([
    { number: '1', from: 'Ada <ada@example.org>', to: 'bo@example.net', subject: 'About terms', tags: 'Privileged' },
    { name: 'advice.txt', 'attached to': '1' },
    { name: 'terms.txt', date: '2020-02-03T12:00:00Z', notes: "'=Legal advice" },
  ]);
  expect(log).not.toContain('bollard');
});
