import { extensionOf } from '../document/file.ts';
import { isTarHeader } from './archive/tar-header.ts';
import { hasAt } from './bytes.ts';
import type { FormatId } from './formats.ts';

/** Containers that must be opened to learn their format. */
type Container = 'zip' | 'ole';

/** The first match wins. Two letters alone, as BMP and EXE have, would claim text, so those go by their names. */
const SIGNATURES: ReadonlyArray<[FormatId | Container, offset: number, ...anyOf: string[]]> = [
  ['zip', 0, 'PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08', 'PK00PK'],
  ['ole', 0, '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'],
  ['pdf', 0, '%PDF-'],
  ['gzip', 0, '\x1f\x8b'],
  ['compress', 0, '\x1f\x9d'],
  ['xz', 0, '\xfd7zXZ\0'],
  // The usual properties, and the dictionary of each of xz's levels.
  [
    'lzma',
    0,
    ...['\x04\0', '\x10\0', '\x20\0', '\x40\0', '\x80\0', '\0\x01', '\0\x02', '\0\x04'].map((size) => `]\0\0${size}`),
  ],
  ['zstd', 0, '\x28\xb5\x2f\xfd', '\x50\x2a\x4d\x18'],
  ['bzip2', 4, '1AY&SY', '\x17\x72\x45\x38\x50\x90'],
  ['7z', 0, '7z\xbc\xaf\x27\x1c'],
  ['rar', 0, 'Rar!\x1a\x07'],
  ['cab', 0, 'MSCF\0\0\0\0'],
  ['lha', 2, '-lh0-', '-lh5-', '-lh6-', '-lh7-', '-lhd-'],
  ['ar', 0, '!<arch>\n'],
  ['cpio', 0, '070701', '070702', '070707', '\xc7\x71'],
  ['tnef', 0, '\x78\x9f\x3e\x22'],
  ['png', 0, '\x89PNG'],
  ['jpeg', 0, '\xff\xd8\xff'],
  ['webp', 8, 'WEBPVP8'],
  ['tiff', 0, 'II*\0', 'MM\0*'],
  ['image', 0, 'GIF87a', 'GIF89a', '8BPS\0', 'II+\0', 'MM\0+', '\0\0\0\x0cjP  ', '\0\0\0\x0cJXL ', 'gimp xcf '],
  ['image', 0, 'FUJIFILMCCD-RAW', 'IIRO\x08\0', 'IIRS\x08\0', 'MMOR\0\0', 'IIU\0'],
  ['heic', 4, 'ftyphei'],
  ['image', 4, 'ftypmif', 'ftypavi', 'ftypcrx'],
  ['audio', 0, 'ID3\x02', 'ID3\x03', 'ID3\x04', 'fLaC', 'OggS\0', 'MThd\0', '#!AMR'],
  ['audio', 4, 'ftypM4A', 'ftypM4B'],
  ['audio', 8, 'WAVE', 'AIFF', 'AIFC'],
  ['video', 0, '\x1a\x45\xdf\xa3', 'FLV\x01', '\0\0\x01\xba', '\0\0\x01\xb3'],
  ['video', 4, 'ftyp', 'moov'],
  ['video', 8, 'AVI LIST'],
  ['wordperfect', 0, '\xffWPC', '\xfe\xffaa'],
  ['write', 0, '\x31\xbe\0\0\0\xab', '\x32\xbe\0\0\0\xab'],
  ['onenote', 0, '\xe4\x52\x5c\x7b\x8c\xd8\xa7\x4d', '\xa1\x2f\xff\x43\xd9\xef\x76\x4c'],
  ['djvu', 0, 'AT&TFORM'],
  ['mobi', 60, 'BOOKMOBI', 'TEXtREAd'],
  ['mobi', 0, '\xeaDRMION\xee', 'TPZ0', 'CONT\x02\0'],
  ['chm', 0, 'ITSF\x03\0'],
  ['dvi', 0, '\xf7\x02\x01\x83'],
  [
    'lotus',
    0,
    '\0\0\x02\0\x04\x04',
    '\0\0\x02\0\x06\x04',
    '\0\0\x1a\0\0\x10',
    '\0\0\x1a\0\x02\x10',
    '\0\0\x1a\0\x03\x10',
  ],
  ['access', 4, 'Standard Jet DB', 'Standard ACE DB'],
  ['pst', 0, '!BDN'],
  ['dbx', 0, '\xcf\xad\x12\xfe'],
  ['rare-archive', 0, '\x04\x22\x4d\x18', 'LZIP\x01', 'StuffIt (c)', 'SIT!\0'],
  ['rare-archive', 7, '**ACE**'],
  // The last two are the side files that macOS leaves on other disks, under the name of the real file.
  ['binary', 0, '\x7fELF', 'SQLite format 3\0', '\xca\xfe\xba\xbe', '\0asm', '\0\x05\x16\x07', '\0\x05\x16\0'],
];

export function formatBySignature(head: Uint8Array): FormatId | Container | undefined {
  if (isTarHeader(head)) return 'tar';
  return SIGNATURES.find(([, offset, ...anyOf]) => anyOf.some((signature) => hasAt(head, offset, signature)))?.[0];
}

const EXTENSIONS: ReadonlyArray<[FormatId, RegExp]> = [
  [
    'misnamed',
    /^(pdf|(doc|xls|ppt|dot|pps)[xm]?|od[tsp]|pages|numbers|o?xps|vsdx|rtf|epub|msg|tar|t?gz|bz2|xz|7z|rar)$/,
  ],
  [
    'image',
    /^(bmp|ico|cur|icns|gif|png|jpe?g|webp|tiff?|tga|pcx|p[bgpn]m|[ew]mf|heic|avif|jxl|jp2|psd|raw|orf|raf|rw2)$/,
  ],
  ['audio', /^(mp[23]|aac|ac3|wma|wav|flac|ogg|opus|m4a|ape|au|mid|caf)$/],
  ['video', /^(mp4|m4v|mov|avi|wmv|asf|mkv|webm|mpe?g|m2ts|mts|ts|vob|3gp|rm)$/],
  ['wordperfect', /^(wpd|wp[56]?)$/],
  ['lotus', /^(wk[1-4s]|123|wq[12]|wb[1-3]|lwp)$/],
  ['mobi', /^(azw[34]?|kfx|mobi)$/],
  ['webarchive', /^webarchive$/],
  ['rare-archive', /^(arj|sitx)$/],
  ['lzma', /^(lzma|tlz)$/],
  // A zip is read from its end, so anything may come before it.
  ['zip', /^zip$/],
];

/** For bytes that are neither text nor of a known signature. */
export function binaryFormatByName(name: string): FormatId {
  // Office keeps the name of whoever has a document open in `~$` and the document's name.
  if (name.startsWith('~$')) return 'binary';
  const extension = extensionOf(name);
  return EXTENSIONS.find(([, pattern]) => pattern.test(extension))?.[0] ?? 'binary';
}
