// OpenSearch's own `asciifolding` knows only composed Latin letters, and its ICU filters are a plugin.
import { foldText } from '../../analysis/words/fold.ts';

/** Han and Hangul would take thousands of rules, and have no accents. */
const FOLDABLE = /(?![\p{sc=Han}\p{sc=Hangul}])[\p{L}\p{M}\u00ad]/u;
const PART_OF_A_WORD = /^[\p{L}\p{M}]*$/u;

/** A mark or a right-to-left letter by itself is hard to read, so the rules use the server's own escapes. */
const escaped = (text: string): string =>
  text.replace(/[^a-z]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Rules for a `mapping` character filter that takes away what Onceover's own folding does, but for letter case. */
export function foldingRules(): string[] {
  const rules = new Map<string, string>();
  for (let code = 0x80; code <= 0xffff; code++) {
    const character = String.fromCharCode(code);
    if (!FOLDABLE.test(character)) continue;
    const folded = foldText(character);
    if (!PART_OF_A_WORD.test(folded)) continue;
    if (folded !== character.toLowerCase()) rules.set(character, folded);
    // A mark that makes another letter, as in й or が, is joined to its base. The longest rule wins.
    const decomposed = character.normalize('NFD');
    if ([...decomposed].map(foldText).join('') !== folded) rules.set(decomposed, folded);
  }
  return [...rules].map(([from, to]) => `${escaped(from)}=>${escaped(to)}`);
}
