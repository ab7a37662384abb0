// From the bytes of a saved hash list to its lines.

/** Enough for a million files with long paths. */
const MAX_LIST_MIB = 256;

const SAMPLE = 400;

export function refuseLongList(size: number): void {
  if (size > MAX_LIST_MIB * 2 ** 20) throw new Error(`A hash list can be at most ${MAX_LIST_MIB} MiB long.`);
}

/** Reads UTF-8, UTF-16 with or without a mark, and else Windows-1252. A mark is kept, as U+FEFF. */
export function decodeList(bytes: Uint8Array): string {
  const wide = utf16Of(bytes);
  if (wide) return new TextDecoder(wide, { ignoreBOM: true }).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  if (zeros(1) > sample.length / 4) return 'utf-16le';
  return zeros(0) > sample.length / 4 ? 'utf-16be' : undefined;
}

export interface ListLines {
  lines: string[];
  /** It was UTF-16 that somebody decoded as UTF-8, which destroys every character outside ASCII. */
  garbled: boolean;
}

export function linesOf(list: string): ListLines {
  const sample = list.slice(0, SAMPLE);
  const wasWide = sample.split('\0').length - 1 > sample.length / 4;
  const garbled = wasWide && /[\u0100-\uffff]/.test(list);
  let text = list;
  if (garbled) text = list.replace(/^\ufffd+/, '').replaceAll('\0', '');
  else if (wasWide) text = decodeList(Uint8Array.from(list, (unit) => unit.charCodeAt(0)));

  // A lone CR or a line feed may be part of a name, so each ends a line only where nothing better does.
  const lineEnd = /\0$/.test(text) ? '\0' : text.includes('\n') ? /\r*\n/ : '\r';
  // Joined lists have a mark at the start of each part, and DOS ends a file with Ctrl-Z.
  const lines = text.split(lineEnd).map((line) => (line === '\x1a' ? '' : line.replace(/^\ufeff+/, '')));
  return { lines, garbled };
}
