import type { Outline } from '../outline.ts';

/** A stretch of rows that is fetched at once. */
export interface Band {
  start: number;
  end: number;
  firstRow: number;
  lastRow: number;
}

export interface Sheet {
  /** None for a CSV file. */
  name: string | undefined;
  bands: Band[];
  /** In a CSV file, the last band may go on past it. */
  lastRow: number;
  /** It has comments, links, headers or drawings. */
  hasOtherText: boolean;
}

const BAND_LENGTH = 8000;

/** Where each sheet's rows lie in the text. It walks the runs, as a million rows would be slow to spell out as places. */
export function sheetsOf({ places: { runs }, file }: Outline): Sheet[] {
  const sheets = new Map<string | undefined, Sheet>();
  for (const [index, run] of runs.entries()) {
    const [{ sheet: name, row = 0, column, separator }] = run;
    if (name === undefined && column === undefined) continue;
    const sheet = sheets.get(name) ?? { name, bands: [], lastRow: 0, hasOtherText: false };
    const next = runs.at(index + 1);
    const runEnd = next?.[1] ?? file.textLength;
    // A sheet's text starts with its name.
    if (column === undefined) sheet.hasOtherText ||= runEnd - run[1] > (sheets.has(name) ? 0 : `${name}\n`.length);
    sheets.set(name, sheet);
    for (let n = 2, start = run[1]; column !== undefined && n <= run.length; n++) {
      const end = n < run.length ? start + (run[n] as number) : runEnd;
      const firstRow = row + n - 2;
      const lastRow = !separator ? firstRow : n < run.length ? firstRow + 1 : (next?.[0].row ?? Infinity);
      let band = sheet.bands.at(-1);
      if (!band || end - band.start > BAND_LENGTH) sheet.bands.push((band = { start, end, firstRow, lastRow }));
      band.end = end;
      band.firstRow = Math.min(band.firstRow, firstRow);
      band.lastRow = Math.max(band.lastRow, lastRow);
      sheet.lastRow = Math.max(sheet.lastRow, firstRow);
      start = end;
    }
  }
  return [...sheets.values()];
}
