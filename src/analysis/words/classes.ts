// A character's class. Each is a bit, so that a word's classes can be gathered with `|`.
export const LOWER = 1;
export const UPPER = 2;
export const DIGIT = 4;
/** A letter of a script that has spaces but no case. */
export const CASELESS = 8;
/** Belongs to the character before it: a combining mark, or something invisible. */
export const MARK = 16;
/** A word by itself: Chinese, Japanese, Korean, Thai and their neighbours. */
export const UNSPACED = 32;
/** Hyphen, underscore, apostrophe or full stop, in any shape: it may hold a compound together. */
export const CONNECTOR = 64;
export const SEPARATOR = 128;

export const LETTER = LOWER | UPPER | CASELESS;
export const ALPHANUMERIC = LETTER | DIGIT;
