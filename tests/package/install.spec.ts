// The project as others get it: cloned, and installed from git, for which npm packs it and installs the tarball.
import { cpSync, mkdirSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { writePdf } from '../extract/pdf/write-pdf.ts';
import { withSite, type App } from '../support/app.ts';
import { Scratch } from '../support/folders.ts';
import { output, whileServing } from './shell.ts';

test.describe.configure({ mode: 'serial', timeout: 600_000 });

let scratch: Scratch;
let repository: string;
let clone: string;
let consumer: string;

test.beforeAll(() => {
  scratch = new Scratch();
  // The work tree, not the last commit, is what is under test.
  repository = scratch.folder('repository');
  const files = output('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  const git = (...args: string[]) =>
    output(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.org',
      '-c',
      'commit.gpgSign=false',
      ...args,
    );
  git('init');
  git('add', '.');
  git('commit', '--quiet', '--no-verify', '--message', 'Under test');
  clone = scratch.folder('clone');
  git('clone', '.', clone);
});

test.afterAll(() => scratch.remove());

function install(source: string): string {
  const root = scratch.folder('consumer', { 'package.json': '{ "private": true, "type": "module" }' });
  cpSync('tests/package/consumer', root, { recursive: true });
  output(root, 'npm', 'install', source);
  return root;
}

function expectToServe(root: string, command: string[]): Promise<void> {
  return whileServing(root, command, async (url) => {
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())![1];
    for (const path of [script, 'sw.js', 'notices.txt']) expect((await fetch(new URL(path, url))).status).toBe(200);
  });
}

async function expectToWork(root: string): Promise<void> {
  await expectToServe(root, ['npx', '--no', '--', 'onceover']);
  const imports = `console.log(typeof (await import('onceover')).openOnceover, typeof (await import('onceover/engine')).Field)`;
  expect(output(root, 'node', '--input-type=module', '--eval', imports).trim()).toBe('function function');
  const tsc = [
    resolve('node_modules/typescript/bin/tsc'),
    '--noEmit',
    '--strict',
    '--skipDefaultLibCheck',
    '--target',
    'es2023',
    'main.ts',
  ];
  for (const module of ['nodenext', 'preserve']) output(root, 'node', ...tsc, '--module', module);
}

async function expectToSearch(app: App): Promise<void> {
  await app.add(
    scratch.folder('papers', { 'a.txt': 'an otter', 'b.pdf': writePdf(['two otters']), 'c.txt': 'a seal' }),
  );
  expect(await app.find('otter')).toEqual(['papers/a.txt', 'papers/b.pdf']);
  expect(app.faults).toEqual([]);
}

test('in a fresh clone, npm start installs, builds and serves', () => expectToServe(clone, ['npm', 'start', '--']));

test('installed from a git URL, the command, the imports and the types work', async () => {
  consumer = install(`git+${pathToFileURL(repository)}`);
  await expectToWork(consumer);
});

test('an app with its own bundler indexes and searches through the package', async () => {
  cpSync(join(consumer, 'node_modules/onceover/dist'), join(consumer, 'public/search'), { recursive: true });
  await build({ root: consumer, base: './', configFile: false, logLevel: 'error' });
  await withSite(join(consumer, 'dist'), scratch.folder('profile'), async (app) => {
    await expectToSearch(app);
    const misplaced = app.page.evaluate(() => window.openOnceover({ assets: 'nowhere/' }).files());
    await expect(misplaced).rejects.toThrow(/nowhere/);
  });
});

test('a page with no bundler does too', async () => {
  const script = `import { openOnceover } from './node_modules/onceover/lib/index.js'; window.onceover = openOnceover();`;
  writeFileSync(join(consumer, 'index.html'), `<script type="module">${script}</script>`);
  await withSite(consumer, scratch.folder('profile'), expectToSearch);
});

test('the engine keeps its own documents in a browser, across a restart', async () => {
  const page = join(consumer, 'engine');
  mkdirSync(page);
  const script = `import { bodyField, IdbStore, idField, SearchIndex } from 'onceover/engine';
    window.onceover = new SearchIndex([idField('id'), bodyField('text')], { store: new IdbStore('books') });`;
  writeFileSync(join(page, 'index.html'), `<script type="module">${script}</script>`);
  await build({ root: page, base: './', configFile: false, logLevel: 'error' });
  await withSite(join(page, 'dist'), scratch.folder('profile'), async (app) => {
    await app.call('add', { id: 'a', text: 'Two otters swim.' });
    await app.call('commit');
    await app.restart();
    expect((await app.call('search', 'otter')).hits).toMatchObject([{ id: 'a', snippets: [{ marks: [[4, 10]] }] }]);
  });
});

test("the docs' examples of the engine run against the package", () => {
  const examples = readdirSync('docs')
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(join('docs', page), 'utf8').matchAll(/^```js\n(.*?)^```/gms)]
        .map(([, code], at) => ({ file: `${page}-example-${at + 1}.js`, code }))
        .filter(({ code }) => code.includes("'onceover/engine'")),
    );
  expect(examples.length).toBeGreaterThanOrEqual(3);
  for (const { file, code } of examples) {
    writeFileSync(join(consumer, file), code);
    output(consumer, 'node', file);
  }
});
