// XPS and OpenXPS (ECMA-388): a sequence lists documents, and each lists its pages.
import type { Zip, ZipEntry } from '../archive/zip-reader.ts';
import { concat } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { OoxmlPackage, targetsOf } from '../office/ooxml-package.ts';
import { damaged } from '../office/problems.ts';
import { metadataOf, setXmlProperty, type Properties } from '../office/properties.ts';
import { onElements, onValues } from '../office/xml-handlers.ts';
import { openZipDocument } from '../office/zip-document.ts';
import { ExtractError, type ExtractContext, type Part, type Source } from '../types.ts';
import { parseXml, type XmlHandler } from '../web/xml-reader.ts';
import { Font } from './font.ts';
import { PageContent, writeRuns } from './page.ts';

const PIECE = /\/\[(\d+)\](?:\.last)?\.piece$/i;
const FONTS_HELD = 64;

function keyOf(name: string, base = ''): string {
  const steps: string[] = [];
  for (const step of (name.startsWith('/') ? name : base.replace(/[^/]*$/, '') + name).split('#')[0].split('/')) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return encodeURI(steps.join('/').toWellFormed()).replaceAll('%25', '%').toLowerCase();
}

/** A printer's driver writes a part in pieces, so that printing can start early. */
class Parts {
  readonly pieces = new Map<string, ZipEntry[]>();
  failure: ExtractError | undefined;
  readonly #zip: Zip;

  constructor(zip: Zip) {
    this.#zip = zip;
    const numberOf = ({ name }: ZipEntry): number => Number(PIECE.exec(name)?.[1] ?? 0);
    for (const entry of zip.entries.toSorted((a, b) => numberOf(a) - numberOf(b))) {
      const key = keyOf(entry.name.replace(PIECE, ''));
      if (!this.pieces.get(key)?.push(entry)) this.pieces.set(key, [entry]);
    }
  }

  /** In numerical order. */
  endingIn(extension: string): string[] {
    const keys = [...this.pieces.keys()].filter((key) => key.endsWith(extension));
    return keys.sort(new Intl.Collator('en', { numeric: true }).compare);
  }

  /** A broken part is remembered, and what it gave is kept. */
  async bytes(key: string): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    try {
      const pieces = this.pieces.get(key);
      if (!pieces) throw damaged(`Its part ${key} is missing`);
      for (const piece of pieces) {
        for await (const chunk of this.#zip.part(piece)) {
          if ((size += chunk.length) > LIMITS.bufferedBytes) {
            throw new ExtractError(
              'too-large',
              `Its part ${key} is larger than the limit of ${LIMITS.bufferedBytes >> 20} MiB.`,
            );
          }
          chunks.push(chunk);
        }
      }
    } catch (error) {
      if (!(error instanceof ExtractError) || error.status !== 'damaged') throw error;
      this.failure ??= error;
    }
    return concat(chunks);
  }

  async parse(key: string, handler: XmlHandler): Promise<void> {
    await parseXml(await this.bytes(key), handler);
  }

  /** The parts that these name, in order and once each. */
  async listedIn(keys: string[]): Promise<string[]> {
    const listed = new Set<string>();
    for (const key of keys)
      await this.parse(
        key,
        onElements((_, { Source }) => Source && listed.add(keyOf(Source, key))),
      );
    return [...listed];
  }
}

export async function* extractXps(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const document = await openZipDocument(source, context);
  const { flow } = document;
  const parts = new Parts(document.zip);
  const declared = targetsOf(await new OoxmlPackage(document).relationships(''), 'core-properties');
  const core = [...declared.map((name) => keyOf(name)), ...parts.endingIn('.psmdcp'), 'docprops/core.xml'].find((key) =>
    parts.pieces.has(key),
  );
  const properties: Properties = {};
  if (core)
    await parts.parse(
      core,
      onValues((name, value) => setXmlProperty(properties, name, value)),
    );

  const listed = await parts.listedIn(await parts.listedIn(parts.endingIn('.fdseq')));
  const pages = listed.length ? listed : parts.endingIn('.fpage');
  if (!pages.length) throw damaged('It lists no pages');
  const meta = metadataOf(properties);
  yield { meta: { ...meta, properties: { ...meta.properties, Pages: String(pages.length) } } };

  const fonts = new Map<string, Font>();
  for (const [n, key] of pages.entries()) {
    const page = new PageContent();
    await parts.parse(key, page);
    if (fonts.size > FONTS_HELD) fonts.clear();
    const used = new Map<string, Font | undefined>();
    for (const uri of new Set(page.runs.map(({ attributes }) => attributes.FontUri ?? ''))) {
      const name = keyOf(uri, key);
      if (!fonts.has(name) && parts.pieces.has(name)) fonts.set(name, new Font(name, await parts.bytes(name)));
      used.set(uri, fonts.get(name));
    }
    flow.moveTo({ page: n + 1 });
    writeRuns(flow, page.runs, (uri) => used.get(uri));
    for (const link of page.links) flow.aside(link, 'Link');
    context.progress();
    yield* flow.take();
  }
  yield* document.finish();
  if (parts.failure) throw parts.failure;
}
