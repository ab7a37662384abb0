declare global {
  interface Window {
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
}

/** How long the browser may take to begin a download. */
const URL_LIFE_MS = 60_000;

/** Tells a spreadsheet that a CSV file is UTF-8. */
export const BYTE_ORDER_MARK = '\uFEFF';

/** Hands `content` to the browser's downloads. */
export function saveFile(name: string, content: Blob | string): void {
  // A blob's URL belongs to our origin, so it never gets a type that the browser would run.
  const url = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), URL_LIFE_MS);
}

export const saveCsv = (name: string, csv: string): void => saveFile(name, BYTE_ORDER_MARK + csv);

/**
 * Saves something too large for memory. Call it from a click; `write` must close the stream.
 * Rejects with an `AbortError` if the user picks no place.
 */
export async function saveStream(
  name: string,
  write: (to: WritableStream<Uint8Array>) => Promise<void>,
): Promise<void> {
  if (window.showSaveFilePicker) {
    const file = await window.showSaveFilePicker({ suggestedName: name });
    return write((await file.createWritable()) as WritableStream<Uint8Array>);
  }
  // The browser can move blobs out to disk, which it cannot do with arrays.
  const parts: Blob[] = [];
  await write(new WritableStream({ write: (chunk) => void parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])) }));
  saveFile(name, new Blob(parts));
}
