// pdf.js's parser, with the parts laid open that src/extract/pdf/parser builds on.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Those of `Parser` in src/extract/pdf/parser/internals.ts. */
const EXPORTS =
  'BaseStream, Dict, Font, Name, Page, PartialEvaluator, getEncoding, getGlyphsUnicode, stringToPDFString';
const ORIGINAL = createRequire(import.meta.url).resolve('pdfjs-dist/legacy/build/pdf.worker.mjs');
const MAKES_FONT = 'return new Font(';

export function parserSource(): string {
  const source = readFileSync(ORIGINAL, 'utf8').replace(/\/\/# sourceMappingURL.*$/, '');
  if (source.split(MAKES_FONT).length !== 3) {
    throw new Error(
      'This version of pdf.js makes its fonts otherwise. Hold src/extract/pdf/parser against its source.',
    );
  }
  return `${source.replaceAll(MAKES_FONT, 'return new (this.Font ?? Font)(')}\nexport { ${EXPORTS} };\n`;
}

/** The same as a file, for tests in Node. */
export function parserFile(): string {
  const source = parserSource();
  const folder = join(ORIGINAL, '../../../../.cache');
  const path = join(folder, `pdf-parser-${createHash('sha256').update(source).digest('hex').slice(0, 16)}.mjs`);
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, source);
    renameSync(`${path}.${process.pid}`, path);
  }
  return path;
}
