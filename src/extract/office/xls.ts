import { concat, NO_BYTES } from '../bytes.ts';
import { DEFAULT_PASSWORD } from '../locked/passwords.ts';
import { workbookLock } from '../locked/xls-lock.ts';
import { needsPassword } from '../locked/problems.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { biffRecords } from './biff.ts';
import { isCompoundFile } from './compound-file.ts';
import { embeddedIn } from './embedded.ts';
import { bitmapsWithin, PictureTexts } from './pictures.ts';
import { cutShort } from './problems.ts';
import { metadataOf, readSummary } from './properties.ts';
import { openOrSalvage } from './salvage.ts';
import { TextFlow } from './text-flow.ts';
import { Workbook } from './xls-workbook.ts';

const DRAWING_GROUP = 0xeb;

// SheetJS would build every cell in memory first, and reads neither text boxes nor charts.

/** Excel 2 to 2003. Before Excel 5 the file is the bare stream of records. */
export async function* extractXls(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const root = isCompoundFile(source.head) ? await openOrSalvage(source) : undefined;
  const summary = root ? await readSummary(root) : {};
  yield { meta: metadataOf(summary) };
  const stored = root ? ((await root.stream('Workbook')) ?? (await root.stream('Book'))) : await source.bytes();
  const stream = await inTheClear(stored ?? NO_BYTES);
  yield* embeddedIn(root, 'mbd');

  const flow = new TextFlow();
  const workbook = new Workbook(flow, summary.codePage);
  const drawings: Uint8Array[][] = [];
  for (const record of biffRecords(stream)) {
    if (record.type === DRAWING_GROUP) drawings.push([record.body], record.continued);
    workbook.read(record);
    if (workbook.ended) break;
    if (flow.full) yield* flow.take();
  }
  flow.moveTo({});
  const drawn = concat(drawings.flat());
  for (const text of new PictureTexts().within(drawn)) flow.aside(text);
  yield* flow.finish();
  yield* bitmapsWithin([drawn], context);
  if (root?.file.broken) throw cutShort();
  workbook.checkComplete();
}

async function inTheClear(stream: Uint8Array): Promise<Uint8Array> {
  const lock = workbookLock(stream);
  const clear = lock ? await lock(DEFAULT_PASSWORD) : stream;
  if (!clear) throw needsPassword();
  return clear;
}
