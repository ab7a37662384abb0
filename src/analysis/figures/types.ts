export interface Figure {
  type: 'phone' | 'iban' | 'amount';
  /** One spelling for all the ways to write it. */
  term: string;
  end: number;
}

/** For a sticky pattern. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
