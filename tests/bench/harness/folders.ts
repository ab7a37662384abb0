// The folders that the benchmark indexes, fetched or made on first use and kept in .cache/bench.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { seededRandom } from './statistics.ts';

export const CACHE = fileURLToPath(new URL('../../../.cache/bench/', import.meta.url));

const MEDIUM = ['Documentation', 'drivers/net', 'fs', 'sound'];
const TINY_FILES = 300;
const MANY_FILES = 250_000;

const RECIPES: Record<string, (into: string) => void> = {
  tiny: (into) => link(folder('small'), filesIn(folder('small')).slice(0, TINY_FILES), into),
  small: (into) =>
    withDebianPackage('linux-doc-6.1', (root) => {
      const sources = join(root, 'usr/share/doc/linux-doc-6.1/html/_sources');
      link(sources, filesIn(sources), into);
    }),
  medium: (into) => {
    const large = folder('large');
    const files = MEDIUM.flatMap((part) => filesIn(join(large, part)));
    link(large, files, into);
  },
  large: (into) =>
    withDebianPackage('linux-source-6.1', (root) => {
      execFileSync('tar', ['-xf', join(root, 'usr/src/linux-source-6.1.tar.xz'), '--strip-components=1', '-C', into]);
      // The browser hides links, so the native peers must not see them either.
      execFileSync('find', [into, '-type', 'l', '-delete']);
    }),
  papers: (into) =>
    withDebianPackage('texlive-latex-recommended-doc', (root) => {
      const docs = join(root, 'usr/share/doc');
      link(
        docs,
        filesIn(docs).filter((file) => file.endsWith('.pdf')),
        into,
      );
    }),
  many(into) {
    const prose = proseOf('small');
    const random = seededRandom(1);
    for (let file = 0; file < MANY_FILES; file++) {
      const parent = join(into, `${Math.floor(file / 5000)}`, `${Math.floor(file / 100)}`);
      if (file % 100 === 0) mkdirSync(parent, { recursive: true });
      const start = random(prose.length - 1000);
      writeFileSync(join(parent, `note-${file}.txt`), `Note ${file}\n${prose.slice(start, start + 200 + random(800))}`);
    }
  },
};

/** The printable ASCII of a folder's files, as the stuff of generated ones. */
export function proseOf(name: string): string {
  return filesIn(folder(name))
    .map((file) => readFileSync(file, 'latin1').replace(/[^\n -~]+/g, ' '))
    .join('\n');
}

/** The path of `tiny`, `small`, `medium`, `large`, `many` or `papers`. Anything else is taken as the path of a folder. */
export function folder(name: string): string {
  if (Object.hasOwn(RECIPES, name)) return cachedFolder(name, RECIPES[name]);
  if (!existsSync(name)) throw new Error(`"${name}" is neither a folder nor one of ${Object.keys(RECIPES).join(', ')}`);
  return name;
}

/** A folder that `fill` makes once. It appears only when it is complete. */
export function cachedFolder(name: string, fill: (into: string) => void): string {
  const path = join(CACHE, 'folders', name);
  if (existsSync(path)) return path;
  console.log(`Preparing the ${name} folder`);
  const partial = emptyFolder(`${path}.partial`);
  fill(partial);
  renameSync(partial, path);
  return path;
}

export function emptyFolder(path: string): string {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}

/** The full paths of all regular files below `root`, sorted. */
export function filesIn(root: string): string[] {
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

export function sizeOf(root: string): { files: number; bytes: number } {
  const files = filesIn(root);
  return { files: files.length, bytes: files.reduce((sum, file) => sum + statSync(file).size, 0) };
}

function link(root: string, files: string[], into: string): void {
  for (const file of files) {
    const target = join(into, relative(root, file));
    mkdirSync(dirname(target), { recursive: true });
    linkSync(file, target);
  }
}

/** Unpacks a package without installing it. */
function withDebianPackage(name: string, use: (root: string) => void): void {
  const root = emptyFolder(join(CACHE, name));
  try {
    execFileSync('apt-get', ['download', name], { cwd: root, stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`Could not fetch ${name}. It is in Debian 12; elsewhere, give --folder the path of a folder.`, {
      cause,
    });
  }
  execFileSync('dpkg-deb', ['-x', readdirSync(root)[0], '.'], { cwd: root });
  use(root);
  rmSync(root, { recursive: true });
}
