/** Raised whenever some text would give other terms or positions. Each segment records it. */
export const ANALYZER_VERSION = 2;

export interface Versioned {
  /** Follows the rules of an older ANALYZER_VERSION, to find the positions of a text that was indexed by them. */
  version?: number;
}

/** Version 2 brought grouped numbers, references, time stamps, umlauts and emoji. */
export const hasSpellings = ({ version = ANALYZER_VERSION }: Versioned): boolean => version >= 2;
