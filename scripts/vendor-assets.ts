import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { minifySync, type Plugin } from 'vite';
import { LARGE_READERS, readerFile } from '../src/extract/large-readers.ts';
import { ENGINE_BUILDS, ENGINE_VERSION, engineFile, MODEL_VERSION, modelFile } from '../src/extract/ocr/files.ts';
import { OCR_LANGUAGES } from '../src/extract/ocr/languages.ts';
import { parserSource } from './pdfjs-parser.ts';

type Files = Map<string, () => Uint8Array | string>;

/** The packages whose files are copied, not bundled, for the notices. */
export const VENDORED_PACKAGES = [
  'pdfjs-dist',
  'tesseract.js-core',
  ...OCR_LANGUAGES.map(({ code }) => `@tesseract.js-data/${code}`),
  ...Object.values(LARGE_READERS).map((reader) => reader.package),
];

const folderOf = (name: string): string => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

function minifiedParser(): string {
  const source = parserSource();
  const notice = source.slice(0, source.indexOf('*/') + 2);
  return `${notice}\n${minifySync('pdf.worker.mjs', source, { module: true }).code}`;
}

function addPdfjs(files: Files): void {
  const root = folderOf('pdfjs-dist');
  const read = (path: string): Buffer => readFileSync(join(root, path));
  const list = (folder: string): string[] => readdirSync(join(root, folder)).filter((name) => !/^LICENSE/.test(name));

  // Unbundled, so that the page and the workers share one copy; `.js`, since not every host knows `.mjs`.
  files.set('pdfjs/pdf.js', () => read('legacy/build/pdf.min.mjs'));
  files.set('pdfjs/pdf.worker.js', () => minifiedParser());
  // One request on the first visit instead of 168. The fixed date keeps the file the same from build to build.
  files.set('pdfjs/cmaps.zip', () =>
    zipSync(Object.fromEntries(list('cmaps').map((name) => [name, read(`cmaps/${name}`)])), {
      mtime: new Date(2000, 0),
    }),
  );
  for (const name of list('standard_fonts')) files.set(`pdfjs/${name}`, () => read(`standard_fonts/${name}`));
  for (const name of ['jbig2.wasm', 'openjpeg.wasm']) files.set(`pdfjs/${name}`, () => read(`wasm/${name}`));
  const licences = ['cmaps', 'standard_fonts', 'wasm'].flatMap((folder) =>
    readdirSync(join(root, folder)).flatMap((name) => (/^LICENSE/.test(name) ? `${folder}/${name}` : [])),
  );
  files.set('pdfjs/LICENSES.txt', () => licences.map((path) => `${path}\n\n${read(path).toString()}`).join('\n\n'));
}

function addTesseract(files: Files): void {
  const root = folderOf('tesseract.js-core');
  const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string };
  if (version !== ENGINE_VERSION) {
    throw new Error(`tesseract.js-core is at ${version}: set ENGINE_VERSION in src/extract/ocr/files.ts to that.`);
  }
  for (const build of ENGINE_BUILDS) {
    const stem = join(root, `tesseract-core-${build}-lstm`);
    files.set(engineFile(build, 'js'), () => `${readFileSync(`${stem}.js`, 'utf8')}\nexport default TesseractCore;\n`);
    files.set(engineFile(build, 'wasm'), () => readFileSync(`${stem}.wasm`));
  }
  for (const { code } of OCR_LANGUAGES) {
    const model = join(folderOf(`@tesseract.js-data/${code}`), MODEL_VERSION, `${code}.traineddata.gz`);
    files.set(modelFile(code), () => readFileSync(model));
  }
}

function addLargeReaders(files: Files): void {
  for (const [name, reader] of Object.entries(LARGE_READERS)) {
    const read = (path: string): Buffer => readFileSync(join('node_modules', reader.package, path));
    const exported = reader.factory ? `\nexport default ${reader.factory};\n` : '';
    files.set(readerFile(name, 'js'), () => read(reader.script).toString() + exported);
    files.set(readerFile(name, 'wasm'), () => read(reader.wasm));
  }
}

/** What pdf.js, Tesseract and the large readers load at run time, by path in the built app. */
export function vendorFiles(): Files {
  const files: Files = new Map();
  addPdfjs(files);
  addTesseract(files);
  addLargeReaders(files);
  return files;
}

export function vendorAssets(): Plugin {
  return {
    name: 'vendor-assets',
    config() {
      const files = [...vendorFiles()].map(([name, read]) => {
        const content = Buffer.from(read());
        return [name, { sha256: createHash('sha256').update(content).digest('hex'), bytes: content.length }];
      });
      return { define: { BUILT_VENDOR_FILES: JSON.stringify(Object.fromEntries(files)) } };
    },
    generateBundle() {
      for (const [fileName, read] of vendorFiles()) this.emitFile({ type: 'asset', fileName, source: read() });
    },
    configureServer(server) {
      const files = vendorFiles();
      server.middlewares.use((request, response, next) => {
        const name = /\/((?:pdfjs|ocr|readers)\/[^/?]+)(?:\?|$)/.exec(request.url ?? '')?.[1] ?? '';
        const read = files.get(name);
        if (!read) return next();
        response.setHeader('Content-Type', name.endsWith('.js') ? 'text/javascript' : 'application/octet-stream');
        response.end(read());
      });
    },
  };
}
