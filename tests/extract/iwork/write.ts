import { compress } from 'snappyjs';
import { bytes, f64, u16, u32, zeros, zip } from '../office/write.ts';

type Value = number | string | Uint8Array | Fields;
interface Fields {
  [field: number]: Value | Value[];
}
type Objects = Record<number, [type: number, Fields]>;

const varint = (value: number): number[] => (value < 128 ? [value] : [128 | (value % 128), ...varint(value >> 7)]);

function encode(fields: Fields): Buffer {
  return bytes(
    ...Object.entries(fields).flatMap(([field, values]) =>
      ([values].flat() as Value[]).map((value) => {
        if (typeof value === 'number') return bytes(varint(Number(field) * 8), varint(value));
        const body = typeof value === 'string' || value instanceof Uint8Array ? Buffer.from(value) : encode(value);
        return bytes(varint(Number(field) * 8 + 2), varint(body.length), body);
      }),
    ),
  );
}

export const unpackedIwa = (objects: Objects): Buffer =>
  bytes(
    ...Object.entries(objects).map(([id, [type, fields]]) => {
      const body = encode(fields);
      const header = encode({ 1: Number(id), 2: { 1: type, 3: body.length } });
      return bytes(varint(header.length), header, body);
    }),
  );

/** In two blocks, so that an object is cut between them. */
export const packIwa = (unpacked: Uint8Array): Buffer =>
  bytes(
    ...[unpacked.subarray(0, 40), unpacked.subarray(40)].map((block) => {
      const packed = compress(block);
      return bytes(u32(packed.length << 8), packed);
    }),
  );

export const iwork = (objects: Objects): Buffer => zip({ 'Index/Document.iwa': packIwa(unpackedIwa(objects)) });

const to = (id: number): Fields => ({ 1: id });
const from = (...entries: Array<[at: number, id?: number]>): Fields => ({
  1: entries.map(([at, id]): Fields => (id ? { 1: at, 2: to(id) } : { 1: at })),
});
const storage = (text: string, more: Fields = {}): Objects[number] => [2001, { 3: text, ...more }];

const cell = (kind: number, flags: number, ...values: Buffer[]): Buffer =>
  bytes([5, kind], zeros(6), u32(flags), ...values);
const oldCell = (kind: number, flags: number, ...values: Buffer[]): Buffer =>
  bytes([4, kind, 0, 0], u32(flags, 0), ...values);
const decimal = (digits: number, exponent: number): Buffer => bytes(u32(digits, 0, 0), u16(0, (6176 + exponent) * 2));

function row(index: number, cells: Array<Buffer | undefined>, [data, offsets] = [6, 7]): Fields {
  let at = 0;
  const starts = cells.map((each) => (each ? (at += each.length) - each.length : 0xffff));
  return { 1: index, [data]: bytes(...cells.filter((each) => each !== undefined)), [offsets]: u16(...starts) };
}

const TABLE: Objects = {
  50: [6000, { 2: to(51) }],
  51: [
    6001,
    {
      8: 'Costs',
      4: {
        3: {
          1: [
            { 1: 1, 2: to(53) },
            { 1: 0, 2: to(52) },
          ],
        },
        4: to(54),
        11: to(55),
        16: to(58),
        19: to(56),
        22: to(55),
      },
    },
  ],
  52: [
    6002,
    {
      5: [
        row(0, [cell(3, 0x8_0008, u32(1, 1)), undefined, cell(10, 0x4001, decimal(123_450, -2), u32(1))]),
        row(1, [
          cell(5, 0x8004, f64(730_857_600), u32(2)),
          cell(2, 0x2001, decimal(15, -2), u32(3)),
          cell(6, 2, f64(1)),
        ]),
      ],
    },
  ],
  53: [
    6002,
    { 5: row(0, [oldCell(3, 0x12, u32(9, 1)), oldCell(2, 0x24, u32(4), f64(1)), oldCell(7, 0x20, f64(5400))], [3, 4]) },
  ],
  54: [6005, { 3: { 1: 1, 3: 'Rope' } }],
  55: [
    6005,
    {
      3: [
        { 1: 1, 6: { 1: 257, 2: 2, 3: 'EUR', 5: 1 } },
        { 1: 2, 6: { 1: 261, 14: 'd MMMM y' } },
        { 1: 3, 6: { 1: 258, 2: 253 } },
        { 1: 4, 6: { 1: 266, 39: 1 } },
      ],
    },
  ],
  56: [6005, { 3: { 1: 1, 10: to(57) } }],
  57: [3056, { 1: 'Hemp?' }],
  58: [6005, { 3: { 1: 1, 4: to(59) } }],
  59: [6206, { 2: [{ 1: 1 }, { 1: 5, 5: { 1: 'Paid' } }] }],
};

export const PAGES: Objects = {
  1: [10_000, { 4: to(2), 3: to(11) }],
  2: storage('Tides\nThe 🦦 tide\x0e is not high.\n\ufffc', {
    1: 0,
    5: from([0, 3], [6, 4]),
    8: from([0], [13, 5], [17]),
    9: from([32, 10]),
    16: from([17, 6]),
    22: from([0], [22, 14], [26]),
    23: from([0], [26, 8], [30]),
  }),
  3: [2022, { 1: { 1: 'Überschrift 2', 2: 'text-3-paragraphstyle-Heading 2' } }],
  4: [2022, { 1: { 1: 'Body' } }],
  5: [2021, { 11: { 1: 1 } }],
  6: [2008, { 2: to(7) }],
  7: storage('\ufffcAt Dover.', { 1: 2 }),
  8: [2013, { 1: to(9) }],
  9: [3056, { 1: 'How high?' }],
  10: [2003, { 1: to(50) }],
  11: [10_010, { 1: { 4: { 1: to(12) } } }],
  12: [2011, { 2: to(13) }],
  13: storage('In a box'),
  14: [2060, {}],
  15: storage('Harbour report', { 1: 1 }),
  ...TABLE,
};

export const NUMBERS: Objects = {
  1: [1, { 1: [to(2), to(3)] }],
  2: [2, { 1: 'Spring', 2: [to(50), to(4)] }],
  3: [2, { 1: 'Empty' }],
  4: [6000, { 2: to(5) }],
  5: [6001, { 8: 'Totals' }],
  ...TABLE,
};

export const KEYNOTE: Objects = {
  1: [1, { 2: to(2) }],
  2: [2, { 3: { 2: [to(4), to(3)] } }],
  3: [4, { 2: to(6) }],
  4: [4, { 2: to(5) }],
  5: [5, { 5: to(7), 7: to(7), 17: to(14), 27: to(9) }],
  6: [5, { 7: to(11) }],
  7: [7, { 1: { 2: to(8) } }],
  8: storage('Tides'),
  9: [15, { 1: to(10) }],
  10: storage('Speak slowly'),
  11: [3008, { 2: [to(12), to(11)] }],
  12: [2011, { 4: to(13) }],
  13: storage('In a group'),
  14: [5, { 7: to(15) }],
  15: [7, { 1: { 2: to(16) } }],
  16: storage('Title Text'),
};

const xml = (root: string, namespace: string, body: string): string =>
  `<?xml version="1.0"?>\n<${root} xmlns:${root.split(':')[0]}="http://developer.apple.com/namespaces/${namespace}">${body}</${root}>`;
const text = (paragraphs: string): string =>
  `<sf:text-storage><sf:text-body>${paragraphs}</sf:text-body></sf:text-storage>`;

const XML_TABLE = `<sf:tabular-model sf:name="Costs"><sf:grid sf:numcols="2"><sf:datasource>
  <sf:t sf:ct="0"><sf:ct sfa:s="Rope"/></sf:t><sf:f><sf:fo sf:fs="=1+2"/><sf:r><sf:rn sf:v="3"/></sf:r></sf:f>
  <sf:d sf:ct="512" sf:cell-date="730857600"/></sf:datasource></sf:grid></sf:tabular-model>`;

export const OLD_PAGES = xml(
  'sl:document',
  'sl',
  `<sl:publication-info><sl:SLCreationDateProperty><sl:date sf:val="2009-03-01T10:00:00+0000"/></sl:SLCreationDateProperty></sl:publication-info>
  <sf:metadata><sf:title><sf:string sfa:string="Marées"/></sf:title><sf:authors><sf:string sfa:string="Ada"/></sf:authors></sf:metadata>
  <sl:section-prototypes>${text('<sf:p>Lorem ipsum</sf:p>')}</sl:section-prototypes>
  <sl:stylesheet><sf:paragraphstyle sf:name="Heading 1" sf:ident="h"/></sl:stylesheet>
  <sf:headers><sf:header>${text('<sf:p>Harbour report</sf:p>')}</sf:header></sf:headers>
  <sf:annotations><sf:annotation sf:target="a">${text('<sf:p>How high?</sf:p>')}</sf:annotation></sf:annotations>
  <sf:text-storage sf:kind="body">
    <sf:footnotes>${text('<sf:p><sf:footnote-mark/>At Dover.</sf:p>')}</sf:footnotes>
    <sf:attachments><sf:attachment sfa:ID="t">${XML_TABLE}</sf:attachment></sf:attachments>
    <sf:text-body><sf:p sf:style="h">Marées<sf:br/></sf:p>
    <sf:p>The tide<sf:footnote/> is <sf:annotation-field sfa:ID="a">high</sf:annotation-field>.</sf:p>
    <sf:p><sf:attachment-ref sfa:IDREF="t"/></sf:p></sf:text-body>
  </sf:text-storage>`,
);

export const OLD_NUMBERS = xml(
  'ls:document',
  'ls',
  `<ls:workspace ls:workspace-name="Spring">${XML_TABLE}</ls:workspace>`,
);

export const OLD_KEYNOTE = xml(
  'key:presentation',
  'keynote2',
  `<key:theme-list>${text('<sf:p>Title Text</sf:p>')}</key:theme-list><key:slide-list><key:slide/><key:slide>
  <key:title-placeholder>${text('<sf:p>Tides</sf:p>')}</key:title-placeholder>
  <key:notes>${text('<sf:p>Speak slowly</sf:p>')}</key:notes></key:slide></key:slide-list>`,
);
