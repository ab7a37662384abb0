import type { Member } from '../types.ts';
import { decodeUuencode } from './transfer.ts';

const BEGIN = /^begin +[0-7]{3,4} +(\S.*)\n/gm;
const ascii = new TextEncoder();

/** The first character gives the number of bytes. Mail programs trim spaces, and some encoders add a checksum. */
function isData(line: string): boolean {
  const bytes = (line.charCodeAt(0) - 32) & 63;
  return /^[ -`]*$/.test(line) && line.trimEnd().length <= 3 + 4 * Math.ceil(bytes / 3);
}

/** Before MIME, files were sent within the text. Gives those, and the text with their names in their place. */
export function splitUuencoded(text: string): { text: string; files: Array<Member & { content: Uint8Array }> } {
  const files: Array<Member & { content: Uint8Array }> = [];
  let rest = '';
  let taken = 0;
  for (const { 0: begin, 1: path, index } of text.matchAll(BEGIN)) {
    if (index < taken) continue;
    const start = index + begin.length;
    let end = start;
    for (let next; end < text.length; end = next) {
      next = text.indexOf('\n', end) + 1 || text.length;
      const line = text.slice(end, next).replace('\n', '');
      if (line && !isData(line)) break;
    }
    const [closing = ''] = /^end[ \t]*(\n|$)/.exec(text.slice(end, end + 20)) ?? [];
    const data = text.slice(start, end);
    if (!/\S/.test(data) || (!closing && !/^M.{60}/.test(data))) continue;
    const content = decodeUuencode(ascii.encode(data));
    const name = path.split(/[\\/]/).at(-1)!.trim();
    files.push({ name, content, size: content.length });
    rest += `${text.slice(taken, index)}${name}\n`;
    taken = end + closing.length;
  }
  return { text: rest + text.slice(taken), files };
}
