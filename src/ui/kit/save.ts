import { BYTE_ORDER_MARK } from '../../library/reports/export-text.ts';
import { signal } from '@preact/signals';
import { toast } from '../state/messages.ts';
import { hasPassphrase } from '../state/preferences.ts';

declare global {
  interface Window {
    showSaveFilePicker?: (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;
  }
}

/** How long the browser may take to begin a download. */
const URL_LIFE_MS = 60_000;

/** A lock would cut them short. */
export const filesBeingSaved = signal(0);

function warnUnencrypted(name: string): void {
  if (hasPassphrase.value) toast(`${name} is not encrypted: your passphrase does not protect it.`, 'info');
}

/** Hands `content` to the browser's downloads. */
export function saveFile(name: string, content: Blob | string): void {
  warnUnencrypted(name);
  download(name, content);
}

function download(name: string, content: Blob | string): void {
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
  { encrypted = false } = {},
): Promise<void> {
  filesBeingSaved.value++;
  await streamTo(name, write).finally(() => filesBeingSaved.value--);
  if (!encrypted) warnUnencrypted(name);
}

async function streamTo(name: string, write: (to: WritableStream<Uint8Array>) => Promise<void>): Promise<void> {
  if (window.showSaveFilePicker) {
    const file = await window.showSaveFilePicker({ suggestedName: name });
    return write((await file.createWritable()) as WritableStream<Uint8Array>);
  }
  // The browser can move blobs out to disk, which it cannot do with arrays.
  const parts: Blob[] = [];
  await write(new WritableStream({ write: (chunk) => void parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>])) }));
  download(name, new Blob(parts));
}
