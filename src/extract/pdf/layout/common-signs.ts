// The ideographs and Hangul syllables of everyday writing: the first level of each national character set.

const FIRST_LEVELS: Array<[encoding: string, firstRow: number, lastRow: number, firstCell: number]> = [
  ['gbk', 0xb0, 0xd7, 0xa1],
  ['big5', 0xa4, 0xc6, 0x40],
  ['euc-jp', 0xb0, 0xcf, 0xa1],
  ['euc-kr', 0xb0, 0xc8, 0xa1],
];

let common: Set<string> | undefined;

function listCommonSigns(): string[] {
  return FIRST_LEVELS.flatMap(([encoding, firstRow, lastRow, firstCell]) => {
    const bytes: number[] = [];
    for (let row = firstRow; row <= lastRow; row++) {
      for (let cell = firstCell; cell < 0xff; cell++) if (cell < 0x7f || cell > 0xa0) bytes.push(row, cell);
    }
    return [...new TextDecoder(encoding).decode(new Uint8Array(bytes))];
  });
}

export const isCommonSign = (sign: string): boolean => (common ??= new Set(listCommonSigns())).has(sign);
