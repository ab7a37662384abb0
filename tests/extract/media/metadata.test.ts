// MUTATIONS=5000 npx vitest run tests/extract/media searches further.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findCommand } from '../../../scripts/chromium.js';
import { extractRecording } from '../../../src/extract/media/recording.ts';
import { readPosition, readTime } from '../../../src/extract/media/values.ts';
import { memorySource } from '../../../src/extract/memory-source.ts';
import { readParts } from '../pdf/read-parts.ts';
import { read } from '../read.ts';
import { mutate, seeded } from '../samples.ts';
import { box, directory, fixture, SAMPLES, word } from './samples.ts';

const ROUNDS = Number(process.env.MUTATIONS ?? 20);
const near = (value: number) => expect.closeTo(value, 3);
const local = (written: string) => new Date(written).getTime();

async function flat(name: string, bytes = SAMPLES[name]) {
  const { status, meta } = await read(name, bytes, { chunkBytes: 700 });
  const { media, properties, title, author, date } = meta;
  return { status, title, author, date, ...media, problem: properties?.Metadata };
}

const position = [near(-33.8568), near(-70.6483)];
const NAMED = { title: 'Über & unter', author: 'Åsa Quill', keywords: ['north pier', '海'] };
const TAKEN = { date: local('2019-12-31T23:30:05') };
const CAPTIONED = { ...NAMED, ...TAKEN, captions: ['Otters at the weir'] };
const PHOTO = { ...CAPTIONED, camera: 'NIKON D750', position };
const CREDITED = { title: 'Chanson d’été', author: 'Bo Hård' };
const SONG = { ...CREDITED, album: 'Low Tide', date: local('2008-03-04T00:00'), seconds: expect.closeTo(2, 0) };
const PLAIN_SONG = { ...SONG, title: 'Sea song', author: 'Bo Hard' };
const FILM = { ...CREDITED, date: Date.UTC(2021, 5, 15, 12), seconds: near(3), position };

test.each<[string, object]>([
  ['photo.jpg photo.png photo.webp photo.tif photo.heic photo.avif raw.raf', PHOTO],
  ['iptc.jpg iptc.png', { ...CAPTIONED, keywords: ['north pier'] }],
  ['xmp.jpg', { ...PHOTO, camera: 'Nokia N78' }],
  ['windows.jpg', { ...NAMED, captions: ['Выдры у плотины'] }],
  ['raw.nef', { ...TAKEN, camera: 'NIKON D750' }],
  ['raw.cr3', { ...TAKEN, camera: 'Canon EOS R5' }],
  ['song.mp3 song.flac song.ogg song.opus song.m4a', SONG],
  ['song.wav', PLAIN_SONG],
  ['id3v1.mp3', { ...PLAIN_SONG, date: local('2008-01-01T00:00') }],
  ['film.mp4 film.mov film.mkv film.webm', FILM],
  ['film.avi', { ...CREDITED, date: local('2021-06-15T00:00'), seconds: near(3) }],
  ['phone.mov', { ...FILM, camera: 'Apple iPhone 15', date: local('2021-06-15T23:45') }],
])('%s give what was written into them', async (names, expected) => {
  for (const name of names.split(' ')) {
    expect(await flat(name), name).toMatchObject({ status: 'binary', problem: undefined, ...expected });
  }
});

test.skipIf(!findCommand('exiftool'))('every sample agrees with exiftool', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'onceover-media-'));
  for (const [name, bytes] of Object.entries(SAMPLES)) writeFileSync(join(folder, name), bytes);
  const options = ['-q', '-json', '-n', '-charset', 'riff=utf8', folder];
  const listed = JSON.parse(String(execFileSync('exiftool', options)));
  rmSync(folder, { recursive: true });
  expect(listed).toHaveLength(Object.keys(SAMPLES).length);
  for (const theirs of listed) {
    const [name, ours] = [theirs.FileName, await flat(theirs.FileName)];
    const tag = (names: string) => names.split(' ').flatMap((one) => theirs[one] ?? [])[0];
    expect.soft(ours.title, name).toBe(tag('Title ObjectName XPTitle'));
    expect.soft(ours.author, name).toBe(tag('Creator Artist By-line XPAuthor'));
    expect.soft(ours.album, name).toBe(tag('Album Product'));
    expect.soft(ours.captions?.[0], name).toBe(tag('Description ImageDescription Caption-Abstract UserComment'));
    expect.soft(ours.keywords?.[0], name).toBe(tag('Subject Keywords XPKeywords')?.split(';')[0]);
    expect.soft(ours.camera ?? '', name).toContain(tag('Model') ?? '');
    if (tag('GPSPosition'))
      expect.soft(ours.position, name).toEqual(tag('GPSPosition').split(' ').map(Number).map(near));
    // It only estimates the length of MP3 and Ogg, from a bit rate.
    if (tag('Duration') && !/MP3|OGG/.test(theirs.FileType))
      expect.soft(ours.seconds, name).toBeCloseTo(Number(String(tag('Duration')).split(':').at(-1)), 0);
    const day = String(tag('CreationDate ContentCreateDate DateTimeOriginal Date DateCreated CreateDate') ?? '');
    const ourDay = ours.date === undefined ? '' : new Date(ours.date).toLocaleDateString('sv');
    expect.soft(ourDay.slice(0, day.length), name).toBe(day.slice(0, 10).replaceAll(':', '-'));
  }
});

test('the header after 5 GB of frames is read from the stream, each chunk being overwritten by the next', async () => {
  const film = fixture('film.mp4');
  const chunk = Buffer.alloc(1 << 20);
  const head = Buffer.concat([box('ftyp', 'isom\0\0\0\0'), word(1), Buffer.from('mdat'), word(1), word(2 ** 30 + 16)]);
  const header = film.subarray(film.indexOf('moov') - 4);
  const refuse = () => Promise.reject(new Error('It was to be held.'));
  async function* chunks() {
    yield head;
    for (let n = 0; n < 5 * 1024; n++) yield chunk;
    for (let at = 0; at < header.length; at += 100) yield chunk.subarray(0, header.copy(chunk, 0, at, at + 100));
  }
  const source = { ...memorySource('a.mp4', head), size: undefined, chunks, bytes: refuse, random: refuse };
  expect((await readParts(extractRecording, source)).meta).toMatchObject({ ...CREDITED, media: { seconds: 3 } });
});

test('metadata is found far beyond the head', async () => {
  const [png, jpeg, filler] = [fixture('photo.png'), fixture('photo.jpg'), Buffer.alloc(65_533, 'x')];
  const chunk = Buffer.concat([word(filler.length), Buffer.from('IDAT'), filler, word(0)]);
  const segment = Buffer.concat([word(0xffe2ffff), filler]);
  const padded = (bytes: Buffer, at: number, part: Buffer) =>
    Buffer.concat([bytes.subarray(0, at), part, part, bytes.subarray(at)]);
  expect(await flat('a.png', padded(png, 33, chunk))).toMatchObject(PHOTO);
  expect(await flat('a.jpg', padded(jpeg, 2, segment))).toMatchObject(PHOTO);
  const tiff = directory({ 0x110: 'Scanner' });
  const late = Buffer.concat([tiff, filler, filler, tiff.subarray(8)]);
  late.writeUInt32BE(tiff.length + 2 * filler.length, 4);
  expect(await flat('a.tif', late)).toMatchObject({ camera: 'Scanner' });
});

test('a broken block costs only itself, and the details say so', async () => {
  const jpeg = fixture('photo.jpg');
  jpeg.fill(0x7f, jpeg.indexOf('II*\0') + 4, jpeg.indexOf('II*\0') + 8);
  const problem = 'Part of it could not be read';
  expect(await flat('a.jpg', jpeg)).toMatchObject({ status: 'binary', ...NAMED, date: undefined, problem });
  const film = fixture('film.mp4');
  expect(await flat('a.mp4', film.subarray(0, film.indexOf('moov') - 9))).toMatchObject({ status: 'binary', problem });
  expect(await flat('a.mid', Buffer.from('MThd\0\0\0\x06\0\0\0\x01\0\x60'))).toMatchObject({ problem: undefined });
});

const latin = (hex: string) => Buffer.from(hex, 'hex').toString('latin1');
const CP1251 = latin('c7e0eae0f220ede0e420f0e5eaeee9');

test.each([
  ['Закат над рекой', CP1251],
  ['北京的夜晚', latin('b1b1bea9b5c4d2b9cded')],
  ['東京タワーの夜景', latin('938c8b9e835e838f815b82cc96e98c69')],
  ['Chanson d’été', Buffer.from('Chanson d’été').toString('latin1')],
  ['Зака', Buffer.from('Закат').toString('latin1').slice(0, -1)],
  ['Café', 'Café'],
  ['Hääyöaie à Þórshöfn', 'Hääyöaie à Þórshöfn'],
  ['Mix ···· 2', 'Mix ···· 2'],
  ['«Été» — “À”…', latin('abc974e9bb20972093c09485')],
])('%s is read in the code page that it was written in', async (text, written) => {
  expect(await flat('a.tif', directory({ 0x10e: written }))).toMatchObject({ captions: [text] });
  const frame = Buffer.concat([
    Buffer.from('TIT2'),
    word(written.length + 1),
    Buffer.from(`\0\0\0${written}`, 'latin1'),
  ]);
  const song = fixture('song.mp3');
  const sound = song.subarray(10 + song[8] * 128 + song[9]);
  const tagged = Buffer.concat([Buffer.from('ID3\x03\0\0'), word(frame.length), frame, sound]);
  expect(await flat('a.mp3', tagged)).toMatchObject({ title: text });
});

test('a comment that names no encoding is read if it is text', async () => {
  const commented = (comment: string) => flat('a.tif', directory({ 0x9286: '\0'.repeat(8) + comment }));
  expect((await commented('Otters at the weir')).captions).toEqual(['Otters at the weir']);
  expect((await commented('a\x01\x7f\x03b\x02')).captions).toBeUndefined();
});

test.each([
  'e:GPSLatitude="33.8568" e:GPSLatitudeRef="S" e:GPSLongitude="70.6483" e:GPSLongitudeRef="W"',
  'e:GPSLatitude="33/1 51/1 2448/100" e:GPSLatitudeRef="S" e:GPSLongitude="-70.6483" e:GPSLongitudeRef="W"',
])('the side of the globe may stand apart in XMP: %s', async (properties) => {
  const xmp = `<r:RDF><r:Description xmlns:e="http://ns.adobe.com/exif/1.0/" ${properties}/></r:RDF>`;
  expect(await flat('a.tif', directory({ 0x2bc: xmp }))).toMatchObject({ position });
});

test('a movie whose clock counts from 1970, as some cameras have it, is dated all the same', async () => {
  const film = fixture('film.mp4');
  const dated = async (seconds: number) => {
    const header = box('mvhd', word(0), word(seconds), word(0), word(1000), word(3000));
    return (await flat('a.mp4', Buffer.concat([film.subarray(0, film.readUInt32BE(0)), box('moov', header)]))).date;
  };
  expect(await dated(FILM.date / 1000)).toBe(FILM.date);
  for (const unset of [0, 3600, 2_082_844_800, 2_082_844_800 + 3600]) expect(await dated(unset)).toBeUndefined();
});

test('3GP gives its year', async () => {
  const film = Buffer.concat([box('ftyp', '3gp4'), box('moov', box('udta', box('yrrc', word(0), '\x07\xd8')))]);
  expect(await flat('a.3gp', film)).toMatchObject({ date: local('2008-01-01T00:00'), problem: undefined });
});

test('where sound and video start alike, the name tells them apart', async () => {
  expect(await read('a.ogv', fixture('song.ogg'))).toMatchObject({ type: 'video' });
  expect(await read('a.mka', fixture('film.mkv'))).toMatchObject({ type: 'audio' });
});

test('a clock that was not set gives no date, and a receiver without a fix no position', () => {
  for (const unset of ['0000:00:00 00:00:00', ': : : :', '2019:02:30 10:00:00', '2019:13:01', 'May']) {
    expect(readTime(unset), unset).toBeUndefined();
  }
  for (const epoch of ['1970:01:01 00:00:00', '1970-01-01T00:00:00Z', '19040101T000000.000Z']) {
    expect(readTime(epoch), epoch).toBeUndefined();
  }
  expect(readTime('1970')?.time).toBe(local('1970-01-01T00:00'));
  expect(readTime('Mon Mar 10 15:04:43 2003')?.time).toBe(local('2003-03-10T15:04:43'));
  for (const none of ['+0.0+0.0', '+91+10', '+NaN+NaN', 'Oslo']) expect(readPosition(none), none).toBeUndefined();
});

test.each(Object.keys(SAMPLES))(
  'no mutation of the metadata of %s makes it damaged',
  async (name) => {
    const random = seeded(22);
    for (let round = 0; round < ROUNDS; round++) {
      const bytes = mutate(SAMPLES[name], random);
      const { status, type, meta } = await read(name, bytes, { chunkBytes: 50 + random(900) });
      // With its signature gone it may be taken for anything.
      if (/image|audio|video/.test(type ?? '')) expect(status, `round ${round}`).toBe('binary');
      expect(meta.date ?? 0, `round ${round}`).not.toBeNaN();
    }
  },
  1000 * ROUNDS,
);
