const MIB = 1024 * 1024;

/** Past one of these a file is `too-large`. docs/formats.md lists them for users. */
export const LIMITS = {
  /** Characters of text in one file or member. */
  textLength: 256 * MIB,
  /** Bytes held at once for a format that needs random access. */
  bufferedBytes: 256 * MIB,
  /** Bytes of a 7z, RAR, cab, LHA, ar or cpio file, whose unpacker holds all of its input. */
  heldArchiveBytes: 1024 * MIB,
  /** Bytes unpacked from one file, nested members included. */
  unpackedBytes: 64 * 1024 * MIB,
  /** Unpacked bytes over bytes read so far, which counts only past `unpackedFreely`. */
  unpackedRatio: 200,
  unpackedFreely: 512 * MIB,
  members: 1_000_000,
  nesting: 16,
  /** Characters in one tag, comment or CDATA section, which are held whole. */
  markupToken: 64 * MIB,
  /** XML elements open at once. */
  markupDepth: 1_000_000,
  /** Rounds of hashing that a document may ask for, for one try of a password. */
  passwordRounds: 2_000_000,
  secondsWithoutProgress: 60,
} as const;
