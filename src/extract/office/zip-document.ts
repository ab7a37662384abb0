import { openZip, type Zip } from '../archive/zip-reader.ts';
import { concat } from '../bytes.ts';
import { memorySource } from '../memory-source.ts';
import { Bitmaps } from '../ocr/bitmaps.ts';
import { DEFAULT_PASSWORD } from '../locked/passwords.ts';
import { needsPassword } from '../locked/problems.ts';
import { ExtractError, type ExtractContext, HEAD_BYTES, type Part, type Source } from '../types.ts';
import { readXml, type XmlHandler } from '../web/xml-reader.ts';
import { markupOf } from './bytes.ts';
import { isCompoundFile, openCompoundFile } from './compound-file.ts';
import { brokenObject, embeddedFile } from './embedded.ts';
import { metafileText } from './metafile.ts';
import { MAX_METAFILE_BYTES } from './pictures.ts';
import { damaged } from './problems.ts';
import { TextFlow } from './text-flow.ts';

const BITMAP = /\.(png|jpe?g|jfif|webp|tiff?)$/i;
const METAFILE = /\.[ew]mf$|^ObjectReplacements\//i;

/** A document that is a zip of parts. A broken part is remembered and the rest is still read. */
export class ZipDocument {
  readonly zip: Zip;
  readonly flow = new TextFlow();
  readonly #context: ExtractContext;
  readonly #bitmaps: Bitmaps;
  #failure: ExtractError | undefined;

  constructor(zip: Zip, context: ExtractContext) {
    this.zip = zip;
    this.#context = context;
    this.#bitmaps = new Bitmaps(context);
  }

  /** Gives `read` the part's bytes, and passes on the text whenever it pauses. The part must be there. */
  async *stream(
    name: string,
    read: (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<unknown>,
  ): AsyncGenerator<Part> {
    try {
      const entry = this.zip.find(name);
      if (!entry) throw damaged(`Its part ${name} is missing`);
      const steps = read(this.zip.part(entry))[Symbol.asyncIterator]();
      while (!(await steps.next()).done) {
        this.#context.progress();
        if (this.flow.full) yield* this.flow.take();
      }
    } catch (error) {
      if (!(error instanceof ExtractError) || error.status !== 'damaged') {
        yield* this.flow.finish();
        throw error;
      }
      this.#failure ??= error;
    }
    this.flow.settle();
  }

  xml(name: string, handler: XmlHandler): AsyncGenerator<Part> {
    return this.stream(name, (chunks) => readXml(chunks, handler));
  }

  /** Writes the text that a picture draws, if it is there and is a metafile. A bitmap's comes at the end. */
  async *picture(name: string): AsyncGenerator<Part> {
    const { flow } = this;
    if (BITMAP.test(name)) await this.#addBitmap(name);
    if (!METAFILE.test(name) || (this.zip.find(name)?.size ?? Infinity) > MAX_METAFILE_BYTES) return;
    yield* this.stream(name, async function* (chunks) {
      const pieces: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of chunks) {
        if ((size += chunk.length) > MAX_METAFILE_BYTES) return;
        yield pieces.push(chunk);
      }
      flow.aside(metafileText(concat(pieces)), 'Picture');
    });
  }

  async #addBitmap(name: string): Promise<void> {
    const entry = this.zip.find(name);
    if (!entry) return;
    const head: Uint8Array[] = [];
    let size = 0;
    try {
      for await (const chunk of this.zip.stream(entry)) {
        head.push(chunk.slice());
        if ((size += chunk.length) >= HEAD_BYTES) break;
      }
    } catch (error) {
      if (!(error instanceof ExtractError) || error.status !== 'damaged') throw error;
    }
    const { slide, sheet } = this.flow.place;
    this.#bitmaps.add(concat(head), { slide, sheet }, () => this.zip.bytes(entry));
  }

  /** For a part that may be absent, and whose handler writes no text. */
  async scan(name: string | undefined, handler: XmlHandler): Promise<void> {
    const entry = name === undefined ? undefined : this.zip.find(name);
    if (!entry) return;
    try {
      for (const steps = readXml(this.zip.part(entry), handler); !(await steps.next()).done;) this.#context.progress();
    } catch (error) {
      if (!(error instanceof ExtractError) || error.status !== 'damaged') throw error;
      this.#failure ??= error;
    }
  }

  /** The parts whose names are `wanted`, as members. For an OLE object, that is the document in it. */
  async *members(wanted: (name: string) => boolean): AsyncGenerator<Part> {
    for (const entry of this.zip.entries) {
      if (!wanted(entry.name)) continue;
      const name = entry.name.slice(entry.name.lastIndexOf('/') + 1);
      if (/\.(?!bin$)\w+$/i.test(name)) {
        yield { member: { name, size: entry.size, content: this.zip.stream(entry) } };
        continue;
      }
      const member = await this.zip.bytes(entry).then(
        (content) => (isCompoundFile(content) ? embeddedFile(content, name.replace(/\.bin$/i, '')) : { name, content }),
        (error) => brokenObject(name, error),
      );
      if (member) yield { member };
    }
  }

  /** Gives the last of the text, and then throws if anything was broken. */
  async *finish(): AsyncGenerator<Part> {
    yield* this.flow.finish();
    yield* this.#bitmaps.parts();
    if (this.zip.damage) throw new ExtractError('damaged', this.zip.damage);
    if (this.#failure) throw this.#failure;
  }
}

export async function openZipDocument(source: Source, context: ExtractContext): Promise<ZipDocument> {
  let access = await source.random();
  if (isCompoundFile(source.head)) {
    const lock = await (await import('../locked/package-lock.ts')).packageLock(await openCompoundFile(access));
    const clear = await lock(DEFAULT_PASSWORD);
    if (!clear) throw needsPassword();
    access = await memorySource(source.name, clear).random();
  }
  return new ZipDocument(await openZip(access), context);
}

/** Tells a flat document from a zipped one of the same format. */
export const isXml = ({ head }: Source): boolean => /^\s*</.test(markupOf(head.subarray(0, 256)));
