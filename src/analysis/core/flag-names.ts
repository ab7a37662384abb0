const NAMES = ['restart', 'folded', 'compound', 'whole', 'span', 'grouped', 'one number', 'umlaut', 'figure', 'alias'];

/** The names of the bits that are set. One without a name is given by its number. */
export function flagNames(flags: number): string[] {
  const names: string[] = [];
  for (let bit = 0; bit < 32; bit++) if ((flags >>> bit) & 1) names.push(NAMES[bit] ?? `bit ${bit}`);
  return names;
}
