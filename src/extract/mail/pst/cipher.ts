// The two keyless ciphers of [MS-PST] 5.1 and 5.2. A PST's password guards nothing: it is only a stored checksum.

const tableOf = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

export const FORWARD = tableOf(
  'QTYTYqghbrv0FswEf2ToXR7yyyp0xV410pVHnpYtmohMfYQ/26wxtkhf9sTYOYvnIzs4jsjB3yWxIKVGYE6c+6rT' +
    'VlFFfFUAB8krnYWbCaCPrbMPY6uJS9enFVpxZkK/JkprmPrqd1OycAUs/Vk6hn7OBuuCeFfHjUOvtBzUW83i6SdP' +
    'wwhygM+w7/Uobb4wTTSS1Q48IjLl5PmfwtEKgRLh7pGDduOX5mGKF3mkt9yQelyMAqbKad5QGhGTuVKHWPztHTdJ' +
    'G2rgKTOZvWzZlPNAVG/wxnO41j5lGEQf3WcQ8QwZ7K4DoRR7qQv/+KPAogH3LrwkaHUN/rovtdDaPQ==',
);
const MIDDLE = tableOf(
  'FFMPVrPIepzrZUgXFhWfAsxUfIMADQwLomKodtvZ7cfFpNyshXTW0KebrpqWcWbDY5m43XOSjoR9pV7RXZOxV1FQ' +
    'gIlSlE9OCmu8jX9uR0ZBQEQBEcsDP/f04amPPDr5+/AZMIIJLsmdoIZJ7m9NbcQtgTQlhxuIqvwGoRI4/UxCcmQT' +
    'NyRqdXdD/+a0SzZc5Ng1PUW5LOy3MSspB2ijDml7GJ4hOb4oGlt49SPKKrCvPv4EjOflmDKV0/ZK6Kbq6fPVL3Ag' +
    '8h8FZ61VEM7N4yc72rrXwibUkR3SHCIz+PrxWu/PkLaLtb3AvwiXHmziYeDGwVmru1jeX99geX6yig==',
);
const BACKWARD = FORWARD.map((_, byte) => FORWARD.indexOf(byte));

export const [PERMUTED, CYCLIC] = [1, 2];

/** Gives a copy. The cyclic cipher is its own inverse. */
export function decipher(bytes: Uint8Array, cipher: number, blockId: number): Uint8Array {
  const plain = new Uint8Array(bytes);
  if (cipher === PERMUTED) for (let at = 0; at < plain.length; at++) plain[at] = BACKWARD[plain[at]];
  if (cipher !== CYCLIC) return plain;
  for (let at = 0, key = blockId ^ (blockId >>> 16); at < plain.length; at++, key++) {
    const [low, high] = [key & 255, (key >> 8) & 255];
    plain[at] = BACKWARD[(MIDDLE[(FORWARD[(plain[at] + low) & 255] + high) & 255] - high) & 255] - low;
  }
  return plain;
}
