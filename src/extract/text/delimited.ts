import { cellsOf, DelimitedCursor } from '../../document/cells.ts';
import { extensionOf } from '../../document/file.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { extractPlain } from './plain.ts';

const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 8192;
/** A place starts at the first row after so much text. A hit's cell is counted from there. */
const PLACE_LENGTH = 8192;
/** Past this a place starts in the middle of a row, which also ends a quote that was never closed. */
const LONGEST_PLACE = 131_072;

/** The one that gives the most rows the same number of cells. Of equals, the one that gives more. */
function separatorOf(sample: string, usual: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(sample)?.[1];
  if (declared) return declared;
  let best = { separator: usual, score: 0 };
  for (const separator of SEPARATORS) {
    const widths = new Map(cellsOf(sample, { separator }).map(({ row, column }) => [row, column]));
    const rows = new Map<number, number>();
    for (const width of widths.values()) if (width > 1) rows.set(width, (rows.get(width) ?? 0) + 1);
    for (const [width, count] of rows) {
      // Decimal commas are as regular as the separators around them.
      const score = count + (separator === ',' ? 0 : 0.5) - 0.4 / width;
      if (score > best.score) best = { separator, score };
    }
  }
  return best.separator;
}

/** CSV and TSV: the text as it is written, with places from which its rows and columns can be counted. */
export async function* extractDelimited(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  let separator = '';
  let cursor = new DelimitedCursor({});
  let length = 0;

  function* placed(text: string): Generator<Part> {
    if (!separator) {
      separator = separatorOf(text.slice(0, SAMPLE_LENGTH), extensionOf(source.name) === 'csv' ? ',' : '\t');
      cursor = new DelimitedCursor({ separator });
      yield { place: { row: 1, column: 1, separator } };
    }
    let done = 0;
    for (let at = 0; at < text.length; at++) {
      const endsCell = cursor.pass(text.charCodeAt(at));
      if (++length < PLACE_LENGTH) continue;
      const isOverdue = length >= LONGEST_PLACE && (endsCell || text[at] === '\n' || length >= 2 * LONGEST_PLACE);
      if (!isOverdue && !(endsCell && cursor.column === 1)) continue;
      const endsRow = !endsCell && text[at] === '\n';
      const place = { row: cursor.row + Number(endsRow), column: endsRow ? 1 : cursor.column, separator };
      yield text.slice(done, (done = at + 1));
      yield { place };
      [cursor, length] = [new DelimitedCursor(place), 0];
    }
    yield text.slice(done);
  }

  let held = '';
  for await (const part of extractPlain(source, context)) {
    if (typeof part !== 'string') yield part;
    else if (separator) yield* placed(part);
    else if ((held += part).length >= SAMPLE_LENGTH) yield* placed(held);
  }
  if (!separator && held) yield* placed(held);
}
