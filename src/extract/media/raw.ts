// A raw file holds what the camera's sensor saw. It is shown by the JPEG that the camera has put beside that.
import { concat, hasAt, indexOfBytes, viewOf } from '../bytes.ts';
import { jpegFrame } from '../ocr/header.ts';
import { boxesIn, WHOLE_FILE } from './boxes.ts';
import { cr3Directories } from './photo.ts';
import { readHeld } from './reading.ts';
import { TiffDirectory } from './tiff-directory.ts';

/** The sensor's data may be a JPEG too, but a lossless one. */
const LAST_LOSSY_FRAME = 0xc2;
const ORIENTATION = 0x0112;

/** Each maker points to it in another way, so it is looked for by its own signature. */
function largestJpeg(bytes: Uint8Array): Uint8Array | undefined {
  let [largest, most] = [-1, 0];
  for (let at = 0; (at = indexOfBytes(bytes, '\xff\xd8\xff', at + 1)) >= 0;) {
    try {
      const frame = jpegFrame(viewOf(bytes.subarray(at)));
      if (frame && frame.marker <= LAST_LOSSY_FRAME && frame.width * frame.height > most) {
        [largest, most] = [at, frame.width * frame.height];
      }
    } catch {
      // Those three bytes were chance.
    }
  }
  return largest < 0 ? undefined : bytes.subarray(largest);
}

async function mainDirectory(bytes: Uint8Array): Promise<TiffDirectory | undefined> {
  const read = readHeld(bytes);
  if (!hasAt(bytes, 4, 'ftyp')) return TiffDirectory.first(read);
  for await (const box of boxesIn(read, WHOLE_FILE)) {
    if (box.name !== 'moov') continue;
    for await (const [name, directory] of cr3Directories(read, box)) if (name === 'CMT1') return directory;
  }
  return undefined;
}

/** A segment of EXIF that holds nothing else. A browser heeds the first that it meets. */
const orientationSegment = (orientation: number): Uint8Array =>
  Uint8Array.from(
    `\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0\0\0\0\0`,
    (character) => character.charCodeAt(0),
  );

/** With the raw file's orientation, and whatever follows it there. */
export async function previewOf(raw: Uint8Array): Promise<Uint8Array | undefined> {
  const jpeg = largestJpeg(raw);
  const [orientation] = await mainDirectory(raw)
    .then((directory) => directory?.numbers(ORIENTATION) ?? [])
    .catch((): number[] => []);
  return jpeg && orientation ? concat([jpeg.subarray(0, 2), orientationSegment(orientation), jpeg.subarray(2)]) : jpeg;
}
