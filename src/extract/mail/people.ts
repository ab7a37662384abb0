// Address lists as they are found, which is often not as RFC 5322 has them: Exchange leaves out the quotes around
// `Quill, Ada`, and writes names alone, semicolons, and its own addresses (`</O=FERRY/CN=AQUILL>`).
import type { Person } from '../../document/mail.ts';

const PIECE =
  /"((?:[^"\\]|\\.)*)"|<+([^<>]*)(?:>+|$)|\[(?:mailto|smtp):([^\][]*)\]|\(((?:[^()]|\([^()]*\))*)\)|([,;:])|([^\s,;:<("]+|\S)/gi;
const ADDRESS = /^[^\s@/][^\s@]*@[^\s@]+$/;

interface Entry {
  words: string[];
  comment?: string;
  bracketed?: string;
  hasQuotes?: boolean;
  /** The separator after it. */
  end?: string;
}

const unquoted = (text: string): string => text.trim().replace(/^'(.*)'$/, '$1');

export const isAddress = (text: string): boolean => ADDRESS.test(text);

function entriesOf(line: string): Entry[] {
  const entries: Entry[] = [{ words: [] }];
  for (const [, quoted, bracketed, labelled, comment, separator, word] of line.matchAll(PIECE)) {
    let entry = entries.at(-1)!;
    if (separator) {
      entry.end = separator;
      entries.push({ words: [] });
    } else if (comment !== undefined) entry.comment = comment.trim();
    else {
      // Some lists have nothing but spaces between their addresses.
      const isFull = entry.bracketed !== undefined || (word && isAddress(word) && isAddress(entry.words.at(-1) ?? ''));
      if (isFull) entries.push((entry = { words: [] }));
      if (quoted !== undefined) entry.hasQuotes = true;
      if ((quoted ?? word) === undefined) entry.bracketed = (bracketed ?? labelled).replace(/^mailto:/i, '');
      else entry.words.push(quoted?.replace(/\\(.)/g, '$1') ?? word);
    }
  }
  return entries;
}

function personOf({ words, comment, bracketed, hasQuotes }: Entry): Person {
  const bare = bracketed === undefined ? words.map(unquoted).findLastIndex(isAddress) : -1;
  const written = unquoted(bare >= 0 ? words[bare] : (bracketed ?? ''));
  let name = unquoted(words.filter((_, n) => n !== bare).join(' '));
  if (comment) name = name ? `${name} (${comment})` : comment;
  // The archives of mailing lists disguise addresses.
  const disguised = !written && !hasQuotes && words.length === 3 && words[1] === 'at' && words[2].includes('.');
  if (disguised) return named(comment, `${words[0]}@${words[2]}`);
  return isAddress(written) ? named(name, written) : named(name || written.split(/\/cn=/i).at(-1));
}

/** Leaves out what is empty, and a name that only repeats the address. */
export function named(name: string | undefined, address?: string): Person {
  const person: Person = {};
  if (name && name.toLowerCase() !== address?.toLowerCase()) person.name = name;
  if (address) person.address = address;
  return person;
}

/** `line` has had its encoded words decoded. A group gives its members, or its name if it has none. */
export function parsePeople(line: string | undefined): Person[] {
  const entries = entriesOf(line ?? '');
  const people: Person[] = [];
  for (const [n, entry] of entries.entries()) {
    const person = personOf(entry);
    const next = entries.at(n + 1);
    if (!person.address && entry.bracketed === undefined && next?.words.length) {
      if (entry.end === ':') continue;
      const isSurname = entry.end === ',' && !entry.hasQuotes && !next.hasQuotes;
      if (
        person.name &&
        isSurname &&
        (next.bracketed !== undefined || next.end === ';' || entries[n - 1]?.end === ';')
      ) {
        next.words.unshift(`${person.name},`);
        continue;
      }
    }
    if (person.name ?? person.address) people.push(person);
  }
  return people;
}
