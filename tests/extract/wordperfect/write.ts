import { bytes, laidOut, u16, u32, wide, zeros, type Content } from '../office/write.ts';

function group5(code: number, kind: number, ...data: Content[]): Buffer {
  const length = u16(bytes(...data).length + 4);
  return bytes([code, kind], length, ...data, length, [kind, code]);
}

export function wordPerfect5(password = 0): Buffer {
  const summary = bytes(laidOut(26, { 0: 'March 1, 1991' }), 'Tides'.padEnd(68), '\0Harbours\0Ada\0\0');
  const prefix = bytes(u16(0xfffb, 2, 20), u32(0), u16(1), u32(summary.length, 36), summary);
  return bytes(
    bytes('\xffWPC', u32(16 + prefix.length), [1, 10, 0, 1], u16(password, 0), prefix),
    group5(0xd5, 0, laidOut(18, { 7: '\x01' }), 'Harbour report'),
    'The \xc3\x0c\xc3caf\xc0\x29\x01\xc0\xc4\x0c\xc4',
    group5(0xd6, 0, '\0', u16(3), zeros(12), 'At Dover.'),
    '\rby the wa\xacter\n',
    bytes(group5(0xdc, 1), group5(0xdc, 0), 'Rope', group5(0xdc, 0), '3', group5(0xdc, 2)),
  );
}

function group6(code: number, kind: number, packet: number): Buffer {
  return bytes([code, kind], u16(13), [0x80, 1], u16(packet, 0, 13), [code]);
}

export function wordPerfect6(): Buffer {
  const spaced = (text: string): string => text.replaceAll(' ', '\x80');
  const text = (words: string): Buffer => bytes(u16(1), u32(10, words.length), spaced(words));
  const field = (tag: number, value: Buffer): Buffer => bytes(u16(value.length + 10, tag, 0, 0), value, u16(0));
  const packets: Array<[type: number, data: Buffer]> = [
    [8, text('At Dover.')],
    [8, text('Harbour report')],
    [0x1b, bytes(u16(1, 4), [0])],
    [8, text('Which?')],
    [0x12, bytes(field(17, wide('Tides')), field(5, wide('Ada')), field(14, bytes(u16(1996), [3, 1], zeros(6))))],
  ];
  let at = 512 + 14 * (packets.length + 1);
  const index = packets.map(([type, { length }]) => bytes([0, type], u16(1, 0), u32(length, (at += length) - length)));
  return bytes(
    laidOut(526, { 0: bytes('\xffWPC', u32(at), [1, 10, 2, 1], u16(0, 512)), 512: u16(2, packets.length + 1) }),
    ...index,
    ...packets.map(([, data]) => data),
    group6(0xd6, 0, 2),
    spaced('The \xf1\0\0\0\xf1secret\xcc\xf1\x01\0\0\xf1\xf2\x0c\xf2caf\x0f\xf3\x0c\xf3'),
    bytes(group6(0xd7, 0, 1), '1', group6(0xd7, 1, 0), group6(0xd4, 0x1d, 3)),
    spaced('\xcfby the wa\x83ter \xf0\x01\x08\xf0\xcc\xc5Rope\xc63\xbf'),
  );
}
