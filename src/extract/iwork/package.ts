// The shapes in which a document comes:
//   from 2013:  a zip with Index/*.iwa; or a folder, or a zip of one, whose Index.zip holds those
//   until then: a zip, or a folder, with index.xml or index.apxl, which may be gzipped
import { gunzip } from '../archive/gzip.ts';
import { openZip, type Zip, type ZipEntry } from '../archive/zip-reader.ts';
import { type Chunks } from '../bytes.ts';
import { memoryAccess } from '../memory-source.ts';
import { markupOf } from '../office/bytes.ts';
import { ExtractError } from '../types.ts';
import { programOfName, programOfXml, type Program } from './names.ts';
import { Objects, type Archived } from './objects.ts';

const PAGES_ROOT = 10_000;
/** The methods of the zip format end here. iWork '09 marks what it has encrypted with a number of its own. */
const LAST_ZIP_METHOD = 99;

export type Contents = { program: Program } & (
  { form: 'locked' } | { form: 'iwa'; zip: Zip } | { form: 'xml'; chunks: () => Chunks }
);

/** Numbers' root starts with its sheets, and Keynote's has no such field. */
export const programOfRoot = ({ type, message }: Archived): Program =>
  type === PAGES_ROOT ? 'Pages' : message.has(1) ? 'Numbers' : 'Keynote';

/** The folder that holds everything, if the zip was made of a package. */
function folderOf(zip: Zip, name: string): string {
  const names = zip.entries.map((entry) => entry.name).filter((each) => !each.startsWith('__MACOSX/'));
  const [top] = names[0]?.split('/', 1) ?? [''];
  const isPackage = top !== 'Index' && (programOfName(top) ?? programOfName(name));
  return isPackage && names.every((each) => each.startsWith(`${top}/`)) ? `${top}/` : '';
}

async function unlessDamaged<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof ExtractError && error.status === 'damaged') return undefined;
    throw error;
  }
}

async function programOfChunks(chunks: Chunks): Promise<Program | undefined> {
  let head = '';
  const read = async (): Promise<void> => {
    for await (const chunk of chunks) if ((head += markupOf(chunk.subarray(0, 4096))).length >= 4096) return;
  };
  await unlessDamaged(read());
  return programOfXml(head);
}

async function iwaContents(zip: Zip, main: ZipEntry, named: Program): Promise<Contents> {
  const bytes = await unlessDamaged(zip.bytes(main));
  const objects = new Objects();
  if (bytes) objects.add(bytes);
  const { root } = objects;
  // Its checksum is right, and yet it is no IWA file.
  if (!root && bytes?.[0] && !zip.damage) return { form: 'locked', program: named };
  return { form: 'iwa', zip, program: root ? programOfRoot(root) : named };
}

/** Undefined for a zip that is no such document, or is locked as any zip can be. */
export async function contentsOf(zip: Zip, name: string): Promise<Contents | undefined> {
  const folder = folderOf(zip, name);
  const find = (...names: string[]): ZipEntry | undefined =>
    names.map((each) => zip.find(folder + each)).find((entry) => entry && !entry.encrypted);
  const named = programOfName(name) ?? programOfName(folder.slice(0, -1));
  const program = named ?? 'Pages';
  if (find('.iwpv2', '.iwph')) return { form: 'locked', program };

  const main = find('Index/Document.iwa');
  if (main) return iwaContents(zip, main, program);
  const index = find('Index.zip');
  if (index && (named ?? find('Metadata/DocumentIdentifier'))) {
    const inner = await openZip(memoryAccess(await zip.bytes(index)));
    const innerMain = inner.find('Index/Document.iwa');
    return innerMain && iwaContents(inner, innerMain, program);
  }
  if (zip.damage && named && zip.entries.some((entry) => entry.name.endsWith('.iwa')))
    return { form: 'iwa', zip, program };

  const xml = find('index.xml', 'index.apxl', 'index.xml.gz', 'index.apxl.gz');
  if (!xml) return undefined;
  if (xml.method > LAST_ZIP_METHOD) return { form: 'locked', program };
  const chunks = (): Chunks => (/\.gz$/i.test(xml.name) ? gunzip(zip.part(xml)) : zip.part(xml));
  const found = await programOfChunks(chunks());
  return found && { form: 'xml', chunks, program: found };
}

export const programOfGzip = (head: Uint8Array): Promise<Program | undefined> => programOfChunks(gunzip([head]));
