import { hasAt } from '../bytes.ts';
import { numberAt } from './reading.ts';
import { looseText, type TagName, type Tags } from './tags.ts';

const APPLICATION_RECORD = 2;
const NAMES: Partial<Record<number, TagName>> = {
  5: 'title',
  25: 'keyword',
  80: 'artist',
  90: 'place',
  92: 'place',
  95: 'place',
  101: 'place',
  105: 'caption',
  116: 'copyright',
  120: 'caption',
};
const [DAY, TIME] = [55, 60];
const IPTC_RESOURCE = 0x0404;

// data set: | 0x1c | record | number | length | value |
export function readIptc(bytes: Uint8Array, tags: Tags): void {
  const note = tags.from('iptc');
  let [day, time] = ['', ''];
  for (let at = 0; bytes[at] === 0x1c;) {
    const [record, number] = [bytes[at + 1], bytes[at + 2]];
    const length = numberAt(bytes, at + 3, 2);
    // With its top bit set, it says how many bytes the length has.
    const more = length & 0x8000 ? length & 0x7fff : 0;
    const start = at + 5 + more;
    at = start + (more ? numberAt(bytes, start - more, more) : length);
    if (record !== APPLICATION_RECORD) continue;
    const [name, value] = [NAMES[number], bytes.subarray(start, at)];
    if (name) note(name, looseText(value));
    else if (number === DAY) day = looseText(value);
    else if (number === TIME) time = looseText(value);
  }
  if (day) note('date', `${day} ${time}`);
}

// resource: | 8BIM | id | length of the name, name, padding | length | data, padding |
/** The resources in which Photoshop wraps IPTC. */
export function readPhotoshop(bytes: Uint8Array, tags: Tags): void {
  for (let at = 0; hasAt(bytes, at, '8BIM');) {
    const start = at + 10 + ((bytes[at + 6] + 2) & ~1);
    const length = numberAt(bytes, start - 4, 4);
    if (numberAt(bytes, at + 4, 2) === IPTC_RESOURCE) readIptc(bytes.subarray(start, start + length), tags);
    at = start + length + (length % 2);
  }
}
