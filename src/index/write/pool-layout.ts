// What term-pool.ts and its kernel in `assembly` agree on. Addresses are in bytes.

export const CHECKPOINT_POSITIONS = 256;
export const MAX_POSITION = 1 << 29;

/** A batch's tokens on their way in, and a flush's rows on their way out. The compiler's tables lie below. */
export const ROWS = 1 << 16;
export const UNITS = ROWS + (4 << 20);
export const OWN_MEMORY = UNITS + (4 << 20) + 64;

/** A flush gives a row for each term: | first unit | length | doc freq | postings bytes | position bytes |. */
export const TERM_ROW_INTS = 5;
/** Each document has a number of choices for its top terms: | weight, or 0 for none | term's rank | freq |. */
export const CHOICE_INTS = 3;
