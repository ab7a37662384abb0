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
