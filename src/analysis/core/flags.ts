// Bits 0 to 15 of FlagsAttribute belong to the library, bits 16 to 29 to its users.

/** Analysing the text afresh from this token's start gives the same words from here on. */
export const FLAG_RESTART = 1;
/** The term is known to be folded. A filter that writes an unfolded term must clear it. */
export const FLAG_FOLDED = 2;
/** The term may have parts, so CompoundFilter looks at it. */
export const FLAG_COMPOUND = 4;
/** The token is a whole word as it stands in the text, not a part of one. */
export const FLAG_WHOLE = 8;
/** The token is an address or a name, laid over words that come as tokens of their own. */
export const FLAG_SPAN = 16;
/** The token is a number with thousands separators, or comes from one. */
export const FLAG_GROUPED = 32;
/** That number cannot be a list of numbers, so it takes one position. */
export const FLAG_ONE_NUMBER = 64;
/** The term may have a letter that is also written as two, so UmlautFilter looks at it. */
export const FLAG_UMLAUT = 128;
/** The span is a phone number, an account number or a sum of money. */
export const FLAG_FIGURE = 256;
/** The token is a further way to find the one before it. */
export const FLAG_ALIAS = 512;
