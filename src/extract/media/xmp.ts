import { MarkupScanner } from '../web/markup.ts';
import type { TagName, Tags } from './tags.ts';
import { signedDegrees, writePosition } from './values.ts';

const OF_POSITION = ['latitude', 'longitude', 'northOrSouth', 'eastOrWest'] as const;
type Property = TagName | (typeof OF_POSITION)[number];

const isTag = (property: Property): property is TagName => !OF_POSITION.some((name) => name === property);

const SCHEMAS: Record<string, Record<string, Property>> = {
  'http://purl.org/dc/elements/1.1/': {
    title: 'title',
    creator: 'artist',
    description: 'caption',
    subject: 'keyword',
    rights: 'copyright',
  },
  'http://ns.adobe.com/exif/1.0/': {
    DateTimeOriginal: 'date',
    DateTimeDigitized: 'created',
    UserComment: 'caption',
    GPSLatitude: 'latitude',
    GPSLongitude: 'longitude',
    GPSLatitudeRef: 'northOrSouth',
    GPSLongitudeRef: 'eastOrWest',
  },
  'http://ns.adobe.com/tiff/1.0/': { Make: 'make', Model: 'model', ImageDescription: 'caption', Artist: 'artist' },
  'http://ns.adobe.com/photoshop/1.0/': {
    DateCreated: 'date',
    Headline: 'caption',
    City: 'place',
    State: 'place',
    Country: 'place',
  },
  'http://ns.adobe.com/xap/1.0/': { CreateDate: 'created' },
  'http://ns.adobe.com/exif/1.0/aux/': { Lens: 'lens' },
  'http://cipa.jp/exif/1.0/': { LensModel: 'lens' },
  'http://ns.adobe.com/xmp/1.0/DynamicMedia/': { artist: 'artist', album: 'album', genre: 'genre' },
  'http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/': { Location: 'place' },
  'http://iptc.org/std/Iptc4xmpExt/2008-02-29/': { PersonInImage: 'keyword' },
};

const utf8 = new TextDecoder();

/** `56,1.25N`, `56,1,15N`, `-56.02` or `56/1 1/1 15/1`. Some programs give the side in a property of its own. */
function degreesOf(written = '', side = ''): number {
  const numbers = written
    .trim()
    .split(/[\s,]+/)
    .map((part) => part.split('/').map(parseFloat))
    .map(([number, divisor = 1]) => number && number / divisor);
  return signedDegrees(
    numbers.filter((number, n) => !n || number >= 0),
    /[NSEW]\s*$/i.exec(written)?.[0] ?? side.trim(),
  );
}

// <rdf:RDF> <rdf:Description property="value"> <property> value, or <rdf:Bag> <rdf:li> value
/** Only the properties at the top count. Those further in belong to presets, and to the files that went into this one. */
export function readXmp(packet: Uint8Array, tags: Tags): void {
  const note = tags.from('xmp');
  /** By the names that they have under this packet's prefixes. */
  const properties = new Map<string, Property>();
  const position: Partial<Record<Property, string>> = {};
  let [depth, top] = [0, NaN];
  let open: Property | undefined;
  let text = '';

  function found(property: Property | undefined, value = ''): void {
    if (property && isTag(property)) note(property, value);
    else if (property) position[property] ||= value;
  }
  function close(): void {
    found(open, text);
    text = '';
    if (depth-- === top + 2) open = undefined;
  }
  const scanner = new MarkupScanner(
    {
      open(name, attributes, selfClosing) {
        depth++;
        text = '';
        for (const key in attributes) {
          if (!key.startsWith('xmlns:') || !Object.hasOwn(SCHEMAS, attributes[key]!)) continue;
          for (const [local, property] of Object.entries(SCHEMAS[attributes[key]!])) {
            properties.set(`${key.slice('xmlns:'.length)}:${local}`, property);
          }
        }
        if (name.endsWith(':RDF')) top = depth;
        else if (depth === top + 1) for (const key in attributes) found(properties.get(key), attributes[key]);
        else if (depth === top + 2) open = properties.get(name);
        if (selfClosing) close();
      },
      close,
      text: (piece) => void (open && (text += piece)),
    },
    'xml',
  );
  scanner.write(utf8.decode(packet));
  scanner.end();
  const { latitude, longitude, northOrSouth, eastOrWest } = position;
  if (latitude) note('position', writePosition(degreesOf(latitude, northOrSouth), degreesOf(longitude, eastOrWest)));
}
