import { bytes, laidOut } from '../office/write.ts';

type Value = string | Buffer | Value[] | { [key: string]: Value };

function propertyList(top: Value): Buffer {
  const objects: Buffer[] = [];
  const marked = (kind: number, count: number, body: string | Buffer | number[]): Buffer =>
    bytes(count < 15 ? [(kind << 4) | count] : [(kind << 4) | 15, 0x10, count], body);
  function add(value: Value): number {
    if (typeof value === 'string' || value instanceof Buffer)
      return objects.push(marked(typeof value === 'string' ? 5 : 4, value.length, value)) - 1;
    const ids = (Array.isArray(value) ? value : [...Object.keys(value), ...Object.values(value)]).map(add);
    return objects.push(marked(Array.isArray(value) ? 10 : 13, Object.keys(value).length, ids)) - 1;
  }
  const id = add(top);
  let at = 8;
  const offsets = objects.map(({ length }) => (at += length) - length).flatMap((offset) => [offset >> 8, offset & 255]);
  const trailer = laidOut(32, {
    6: '\x02\x01',
    15: bytes([objects.length]),
    23: bytes([id]),
    30: bytes([at >> 8, at & 255]),
  });
  return bytes('bplist00', ...objects, offsets, trailer);
}

const frame = (html: string): Record<string, Value> => ({
  WebMainResource: {
    WebResourceData: bytes(html),
    WebResourceMIMEType: 'text/html',
    WebResourceTextEncodingName: 'windows-1251',
    WebResourceURL: 'https://example.org/',
  },
});

export const webArchive = (): Buffer =>
  propertyList({ ...frame('<title>Tides</title><p>\xec\xee\xf0\xe5'), WebSubframeArchives: [frame('<p>framed')] });
