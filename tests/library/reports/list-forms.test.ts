import { describe, expect, test } from 'vitest';
import { decodeList } from '../../../src/library/reports/list-text.ts';
import { caseOf, digest, listOf, verdicts } from './view.ts';

const FILES = { 'a.txt': 'a', 'sub/b, c (1).txt': 'b', 'sub/résumé 50%.txt': 'r', 'sub/deep/a.txt': 'deep' };
const LISTED = { ...FILES, 'gone/old.txt': 'old' };
const EXPECTED = { matched: Object.keys(FILES).sort(), missing: ['gone/old.txt'] };

const each = (line) =>
  Object.entries(LISTED)
    .map(([path, content]) => `${line(path, (algorithm) => digest(content, algorithm), content.length)}\n`)
    .join('');
const plain = listOf(LISTED);
const back = (path) => path.replaceAll('/', '\\');
const windows = (path) => `C:\\Users\\Ada\\case\\${back(path)}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const audit = async (list, files = FILES, options = {}) => verdicts(await caseOf(files).audit('case', list, options));

describe('an audit reads a list', () => {
  test.each(
    Object.entries({
      'from sha256sum': plain,
      'from b3sum': listOf(LISTED, 'blake3'),
      'from md5sum in binary mode': each((path, hash) => `${hash('md5')} *./${path}`),
      'with a tab or one space': each((path, hash, size) => `${hash('sha1')}${size > 1 ? '\t' : ' '}${path}`),
      'ended by NULs': plain.replaceAll('\n', '\0'),
      'ended by CRs': plain.replaceAll('\n', '\r'),
      'with spaces at its line ends': plain.replaceAll('\n', '  \r\n'),
      'with quoted names': each((path, hash) => `${hash()}  "${path}"`),
      'with comments and decomposed accents': `# one\n; two\n\n${plain.normalize('NFD')}\n`,
      'with a mark, capitals and backslashes': `\ufeff${each((path, hash) => `${hash().toUpperCase()}  ${back(path)}\r`)}`,
      'from sha256sum on Windows, which escapes backslashes': each(
        (path, hash) => `\\${hash()} *${path.replaceAll('/', '\\\\')}`,
      ),
      'of BSD tags': each((path, hash) => `SHA1 (${path}) = ${hash('sha1')}`),
      'of tags with two algorithms': each(
        (path, hash) => `SHA512 (${path}) = ${hash('sha512')}\nMD5 (${path}) = ${hash('md5')}`,
      ),
      'from OpenSSL': each((path, hash) => `SHA2-256(${path})= ${hash()}`),
      'from hashdeep': `%%%% HASHDEEP-1.0\n%%%% size,md5,tiger,filename\n## c\n${each((path, hash, size) => `${size},${hash('md5')},${'0'.repeat(48)},/mnt/old name/${path}`)}`,
      'from md5deep with sizes': each((path, hash, size) => `${String(size).padStart(10)}  ${hash('md5')}  ${path}`),
      'from sha1deep with commas': each((path, hash) => `${hash('sha1')},./${path}`),
      'pasted from Markdown': `\`\`\`text\n${plain}\`\`\`\n`,
      'made one level up': each((path, hash) => `${hash()}  ./case/${path}`),
      'made one level up, under another name': each((path, hash) => `${hash()}  papers/${path}`),
      'made beside the folder': each((path, hash) => `${hash()}  ../case/${path}`),
      'of a network share': each((path, hash) => `${hash()}  \\\\nas\\share\\${back(path)}`),
      'of a BagIt bag': each((path, hash) => `${hash()}   data/${path.replace('%', '%25')}`),
      'of a BagIt bag escaped like URLs': each((path, hash) => `${hash()} data/${encodeURI(path)}`),
      'in a PowerShell table': `\nAlgorithm   Hash     Path\n---------   ----     ----\n${each((path, hash) => `SHA256   ${hash().toUpperCase()}    ${windows(path)}   `)}`,
      'from Format-List': each(
        (path, hash) =>
          `Algorithm : MD5\nHash      : ${hash('md5')}\nPath      : ${windows(path).replace('Ada', 'A\n            da')}\n`,
      ),
      'from Export-Csv': `#TYPE FileHashInfo\n"Algorithm","Hash","Path"\n${each((path, hash) => `"SHA256","${hash()}","${windows(path)}"`)}`,
      'saved by a spreadsheet': `sep=;\nMy files;;\n;;\nFile name;SHA-1;\n${each((path, hash) => `${path};${hash('sha1')};`)};;\n`,
      'from certutil': each(
        (path, hash) =>
          `SHA1 hash of ${back(path)}:\n${hash('sha1').replace(/../g, '$& ')}\nCertUtil: -hashfile command completed successfully.`,
      ),
      'signed with gpg': `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n${plain}-----BEGIN PGP SIGNATURE-----\n\niQEz\n-----END PGP SIGNATURE-----\n`,
      'in UTF-16': decodeList(utf16(`\ufeff${plain}`)),
      'in big-endian UTF-16 with no mark': decodeList(utf16(plain).swap16()),
      'in Windows-1252': decodeList(Buffer.from(plain, 'latin1')),
      'in UTF-16 that was read byte by byte': utf16(`\ufeff${plain}`).toString('latin1'),
    }),
  )('%s', async (_form, list) => expect(await audit(list)).toEqual(EXPECTED));
});

test('UTF-16 that was read as UTF-8 loses only the lines whose names were destroyed', async () => {
  const report = await audit(utf16(`\ufeff${plain}`).toString(), FILES, { skipBadLines: true });
  expect(report.matched).toHaveLength(3);
  expect(report.badLines).toEqual([{ line: 3, reason: expect.stringContaining('UTF-16') }]);
});

test('names that look like escapes, quotes or separators stay as they are when such files exist', async () => {
  const files = { 'a%20b': '1', 'a b': '2', '"q"': '3', "'=x": '4', ' lead': '5', é: '6', 'e\u0301': '7', 'c\\d': '8' };
  expect(await audit(listOf(files), files)).toEqual({ matched: Object.keys(files).sort() });
});

test('an escaped backslash or line feed is part of a name', async () => {
  const list = `${listOf(FILES)}\\${digest('x')}  c\\\\d\n\\${digest('y')}  sub/e\\nf\n`;
  expect((await audit(list)).invisible).toEqual(['c\\d', 'sub/e\nf']);
});

test('a manifest is held against a whole bag without calling its tag files added', async () => {
  const bag = { 'bagit.txt': 'BagIt-Version: 1.0', 'data/a.txt': 'a', 'data/new.txt': 'new' };
  expect(await audit(listOf({ 'data/a.txt': 'a' }), bag)).toEqual({ matched: ['data/a.txt'], added: ['data/new.txt'] });
});

test('what a list names outside the folder is not missing', async () => {
  const list = listOf({ '/home/case/a.txt': 'a', '/home/other/a.txt': 'x', '/home/other/b.txt': 'y' });
  const report = await audit(list, { 'a.txt': 'a' });
  expect(report).toEqual({ matched: ['a.txt'], unchecked: [expect.anything(), expect.anything()] });
});

describe('a line that cannot be read', () => {
  test.each([
    [`${digest('a').slice(1)}  x`, /63 digits/],
    [`MD5 (x) = ${digest('a')}`, /64 digits/],
    [`SHA256   ${digest('a').slice(9)}...   C:\\Users\\A...`, /cut it short/],
    [digest('a'), /not a hash and a name/],
    [`${digest('a')},1,a.txt`, /not a hash and a name/],
    ['sha256sum: sub: Is a directory', /not a hash and a name/],
  ])('is named by its number: %s', async (line, reason) => {
    await expect(audit(`${plain}\n${line}\n`)).rejects.toThrow(/line 7: /);
    expect(await audit(`${plain}\n${line}\n`, FILES, { skipBadLines: true })).toEqual({
      ...EXPECTED,
      badLines: [{ line: 7, reason: expect.stringMatching(reason) }],
    });
  });

  test('is not guessed at when it has more cells than its header', async () => {
    const list = `sha256,path,note\n${digest('a')},a.txt,\n${digest('b')},b, c.txt,kept\n`;
    const report = await audit(list, { 'a.txt': 'a' }, { skipBadLines: true });
    expect(report).toEqual({ matched: ['a.txt'], badLines: [{ line: 3, reason: expect.stringContaining('quotes') }] });
  });

  test('does not swallow the rows after an open quote', async () => {
    const list = `path,sha256\n"x,${digest('x')}\na.txt,${digest('a')}\n`;
    const report = await audit(list, { 'a.txt': 'a' }, { skipBadLines: true });
    expect(report).toMatchObject({ matched: ['a.txt'], badLines: [{ line: 2 }] });
  });
});

test('a letter, an empty file and a list of other hashes are refused', async () => {
  await expect(audit('Dear reader,\nhello.\n', FILES, { skipBadLines: true })).rejects.toThrow(
    /not a hash list.*line 1/,
  );
  await expect(audit('')).rejects.toThrow('names no file');
  await expect(audit(listOf(FILES, 'sha512'))).rejects.toThrow('none of the hashes');
});

test('a sub-folder that shares the folder’s name is not mistaken for it', async () => {
  const files = { README: '1', a: 'a', b: 'b', 'case/README': '2' };
  const list = listOf(files).replaceAll('  ', '  /mnt/project/');
  expect(await audit(list, files)).toEqual({ matched: Object.keys(files).sort() });
});
