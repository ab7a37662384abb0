// An encrypted library's manifest record:
//
//   | JSON: the key's id, the slots, and the manifest's own format and generation | line feed | box of the manifest |
//
// The slots lie here, so that one write turns encryption on or off, or changes the passphrase. The record counts its
// generations apart from the manifest's, so a change of the passphrase need not wait for a scan.
import { concat } from '../bytes.ts';
import type { ManifestRecord } from '../store.ts';
import type { KeySlots } from './key-slot.ts';

/** Far above any format of the index, so that a release which knows no passphrase takes it for a newer library. */
export const ENCRYPTED_FORMAT = 1001;
const LINE_FEED = 10;

export interface Envelope {
  keyId: string;
  slots?: KeySlots;
  format: number;
  generation: number;
  box: Uint8Array;
}

const UNREADABLE = { keyId: '', format: 0, generation: 0 };

/** Undefined for a library without a passphrase. One that cannot be read has no slots, and fits no key. */
export function envelopeOf(record: ManifestRecord | undefined): Envelope | undefined {
  if (record?.format !== ENCRYPTED_FORMAT) return undefined;
  try {
    const end = record.bytes.indexOf(LINE_FEED);
    const head = JSON.parse(new TextDecoder().decode(record.bytes.subarray(0, end))) as Partial<Envelope>;
    return { ...UNREADABLE, ...head, box: record.bytes.subarray(end + 1) };
  } catch {
    return { ...UNREADABLE, box: new Uint8Array(0) };
  }
}

/** The record that follows `last`. */
export const recordOf = ({ box, ...head }: Envelope, last: ManifestRecord | undefined): ManifestRecord => ({
  format: ENCRYPTED_FORMAT,
  generation: (last?.generation ?? 0) + 1,
  bytes: concat([new TextEncoder().encode(`${JSON.stringify(head)}\n`), box]),
});
