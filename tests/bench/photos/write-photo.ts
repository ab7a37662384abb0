// A JPEG laid out as a camera and then an editor leave it. Its pixels are noise, since a scan does not decode them.
import { randomBytes } from 'node:crypto';

type Value = string | Buffer | number[] | { offset: number };

const CAMERAS = [
  ['Canon', 'Canon EOS R6'],
  ['NIKON CORPORATION', 'NIKON D750'],
  ['Apple', 'iPhone 15'],
];
const NOISE = randomBytes(2e6).map((byte) => byte % 255);

const bytes = (...parts: Array<string | Uint8Array>): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));
const number = (value: number, width: number): Buffer =>
  Buffer.from(value.toString(16).padStart(2 * width, '0'), 'hex');
const segment = (marker: number, content: Buffer): Buffer =>
  bytes(number(0xff00 + marker, 2), number(content.length + 2, 2), content);

function typed(value: Value): [type: number, count: number, content: Buffer] {
  if (typeof value === 'string') return [2, value.length + 1, bytes(value, '\0')];
  if (Buffer.isBuffer(value)) return [7, value.length, value];
  if (!Array.isArray(value)) return [4, 1, number(value.offset, 4)];
  return [5, value.length, bytes(...value.flatMap((one) => [number(one, 4), number(1, 4)]))];
}

function directory(at: number, tags: Record<number, Value>): Buffer {
  const entries = Object.entries(tags);
  let values = bytes();
  const written = entries.map(([tag, value]) => {
    const [type, count, content] = typed(value);
    const isShort = content.length <= 4;
    const place = isShort ? Buffer.concat([content], 4) : number(at + 6 + 12 * entries.length + values.length, 4);
    if (!isShort) values = bytes(values, content);
    return bytes(number(Number(tag), 2), number(type, 2), number(count, 4), place);
  });
  return bytes(number(entries.length, 2), ...written, number(0, 4), values);
}

export function writePhoto(random: (below: number) => number): Buffer {
  const word = () => (Math.floor(5000 ** (random(1000) / 1000)) * 7919).toString(36).replace(/\d/g, 'e');
  const words = (count: number) => Array.from({ length: count }, word);
  const [title, caption, keywords] = [words(3).join(' '), words(5 + random(25)).join(' '), words(3 + random(10))];
  const [make, model] = CAMERAS[random(CAMERAS.length)];
  const taken = new Date(Date.UTC(2010, 0, random(5000), 0, random(1440))).toISOString().slice(0, 19);

  const settings = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [0xa500 + n, [random(100)]]));
  const makersNote = Buffer.from(NOISE.subarray(0, 30_000));
  const exif = directory(8, { ...settings, 0x9003: taken.replace('T', ' ').replaceAll('-', ':'), 0x927c: makersNote });
  const degrees = () => [1 + random(80), random(60), random(60)];
  const gps = directory(8 + exif.length, { 1: 'N', 2: degrees(), 3: 'E', 4: degrees() });
  const mainAt = 8 + exif.length + gps.length;
  const below = { 0x8769: { offset: 8 }, 0x8825: { offset: 8 + exif.length } };
  const main = directory(mainAt, { 0x10e: caption, 0x10f: make, 0x110: model, 0x13b: 'Ada Quill', ...below });

  const dataSet = (id: number, text: string) => bytes('\x1c\x02', number(id, 1), number(text.length, 2), text);
  const iptc = bytes(dataSet(5, title), dataSet(120, caption), ...keywords.map((one) => dataSet(25, one)));

  const list = (name: string, kind: string, items: string[]) =>
    `<dc:${name}><rdf:${kind}>${items.map((item) => `<rdf:li>${item}</rdf:li>`).join('')}</rdf:${kind}></dc:${name}>`;
  const edits = Array.from({ length: 200 }, (_, n) => `\n    crs:Adjustment${n}="${random(100)}"`).join('');
  const xmp = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
    xmlns:crs="http://ns.adobe.com/camera-raw-settings/1.0/" xmp:CreateDate="${taken}"${edits}>
    ${list('title', 'Alt', [title])}${list('description', 'Alt', [caption])}${list('subject', 'Bag', keywords)}
    </rdf:Description></rdf:RDF></x:xmpmeta>${' '.repeat(4000)}`;

  return bytes(
    '\xff\xd8',
    segment(0xe1, bytes('Exif\0\0MM\0*', number(mainAt, 4), exif, gps, main)),
    segment(0xed, bytes('Photoshop 3.0\x008BIM\x04\x04\0\0', number(iptc.length, 4), iptc)),
    segment(0xe1, bytes('http://ns.adobe.com/xap/1.0/\0', xmp)),
    segment(0xc0, bytes('\x08', number(2000, 2), number(3000, 2), '\x01\x01\x11\0')),
    segment(0xda, bytes('\x01\x01\0\0\x3f\0')),
    // Most are near 1 MB, and a few near 2.
    NOISE.subarray(0, 950_000 + random(100) ** 3),
    '\xff\xd9',
  );
}
