/** As fractions of a sheet. */
export type Box = [left: number, top: number, right: number, bottom: number];

/** The boxes of a range of text. With `printed`, none for comments and form fields. */
export type Locate = (start: number, end: number, only?: 'printed') => Box[];

/** A page of a PDF or of a TIFF, or a picture. */
export interface Sheet {
  width: number;
  height: number;
  /** Fills a canvas of the sheet's own proportions. */
  draw(canvas: HTMLCanvasElement, signal: AbortSignal): Promise<void>;
  /** Lets go of what drawing it needed. */
  release?(): void;
  /** For a sheet with text of its own: given that text as it is stored, finds the boxes of its ranges. */
  locate?(stored: string): Promise<Locate>;
}

export interface OpenFile {
  sheets: Sheet[];
  close(): void;
}

/** The box around some points. */
export function boxAround(points: number[][]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
