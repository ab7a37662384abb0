import { indexOfBytes, westernText } from '../bytes.ts';
import { signedContent } from '../mail/signed.ts';
import { decodeBase64 } from '../mail/transfer.ts';
import { ExtractError, type Part, type Source } from '../types.ts';

const PKCS7 = '\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07';
const SEQUENCE = 0x30;

/** Signed files are also passed around in base 64, with or without a line before it. */
function derOf(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === SEQUENCE) return bytes;
  return decodeBase64(new TextEncoder().encode(westernText(bytes).replace(/-----[A-Z\d ]+-----/g, '')));
}

/** Whether the length that the envelope gives itself is more than there is. */
function isCut(der: Uint8Array): boolean {
  const lengthBytes = der[1] - 0x80;
  if (lengthBytes === 0) return der.at(-1) !== 0 || der.at(-2) !== 0;
  return lengthBytes > 0 && der.subarray(2, 2 + lengthBytes).reduce((sum, byte) => sum * 256 + byte, 0) > der.length;
}

/** A `.p7m`: the file inside a signature (RFC 5652), as a member. The signature is not checked. */
export async function* extractSignedFile(source: Source): AsyncGenerator<Part> {
  const der = derOf(await source.bytes());
  const content = signedContent(der);
  if (!content) {
    if (indexOfBytes(der.subarray(0, 32), `${PKCS7}\x03`) < 0) throw new ExtractError('binary', 'It holds no file.');
    throw new ExtractError('encrypted', 'It is encrypted for a certificate. Save a decrypted copy to search it.');
  }
  yield { member: { name: source.name.replace(/(?<=.)\.p7m$/i, ''), content, size: content.length } };
  if (isCut(der)) throw new ExtractError('damaged', 'It is cut short. Look for another copy.');
}
