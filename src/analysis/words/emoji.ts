// Fixed ranges and not Unicode's properties, which grow with the browser and would shift the positions of a stored text.
const EMOJI =
  /([\u{1f1e6}-\u{1f1ff}]{2}|[\u{1f000}-\u{1f3fa}\u{1f400}-\u{1faff}\u2600-\u27bf\u231a\u231b\u23e9-\u23fa\u2b05-\u2b07\u2b1b\u2b1c\u2b50\u2b55])(?:[\u{1f3fb}-\u{1f3ff}\u{e0020}-\u{e007f}]|\ufe0e|\ufe0f|\u200d){0,16}/uy;
const FIRST = 0x231a;

/** The emoji or flag at `at`, as it is written and without its skin tone or style. */
export function emojiAt(text: string, at: number): [written: string, plain: string] | undefined {
  const unit = text.charCodeAt(at);
  // From the second half of a pair, a pattern would step back to the first.
  if (unit < FIRST || (unit & 0xfc00) === 0xdc00) return undefined;
  EMOJI.lastIndex = at;
  const found = EMOJI.exec(text);
  return found ? [found[0], found[1]] : undefined;
}
