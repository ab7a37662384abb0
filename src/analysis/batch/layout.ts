// Where a batch lies in its memory, in bytes. The kernels in `assembly` read this file too.

/** A token is eight ints: `Token` in assembly/token.ts names them. */
export const TOKEN_BYTES = 32;
export const MAX_TERM_LENGTH = 0xffff;

/** Words start within so many characters of the text that is loaded, and may need to see so many more. */
export const TEXT_STEP = 4096;
export const TEXT_AHEAD = 128;

/** A batch is full with so many tokens or units. Filters may then add more, as far as there is room. */
export const FULL_TOKENS = 2048;
export const FULL_UNITS = 16384;
/** Enough for the parts of a full batch that ends in the longest term, and for their folded forms. */
export const TOKEN_ROOM = 1 << 17;
export const UNIT_ROOM = 1 << 21;

/** Two ints: how many tokens there are, and how many units are in use. */
export const COUNTS = 4096;
/** A byte for each ASCII character: its class. */
export const CLASSES = COUNTS + 64;
/** A bit for every three letters: whether a word for money begins so. */
export const MONEY_WORDS = CLASSES + 128;
export const TEXT = MONEY_WORDS + 4096;
export const BITMAPS = TEXT + 2 * TEXT_STEP;
/** For one kernel at a time, and for what it gives back. */
export const SCRATCH = BITMAPS + 2 * TEXT_STEP;
export const TOKENS = SCRATCH + TOKEN_ROOM * TOKEN_BYTES + (1 << 21);
export const UNITS = TOKENS + TOKEN_ROOM * TOKEN_BYTES;
export const MEMORY_BYTES = UNITS + 2 * UNIT_ROOM + 64;

export const TYPE_WORD = 0;
export const TYPE_NUMBER = 1;
