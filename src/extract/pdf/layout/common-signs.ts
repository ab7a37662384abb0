// Which signs everyday writing is made of.

/** Each script's letters: those that its languages use most, then often, seldom and hardly. Others do not count. */
const FAVOUR: string[][] = [
  ['aeinorst', 'dklmu', 'bcghpvy', 'fjqwxz'],
  ['аеинорст', 'вгдклмпуэі', 'бзйхыя', 'жфцчшщъьюђљњћџѐѓѕ'],
  ['αεινορστ', 'ηκλμπςυ', 'γδχω', 'βζθξφψ'],
  ['աեինոտրւ', 'ըլկհմյսվց', 'գդէթծղչպք', 'բզժխձճշջռփօֆ'],
  ['აბეილმრს', 'დვთნოტუ', 'გკქშცხ', 'ზპჟფღყჩძწჭჯჰ'],
  ['אהוילמערת', 'בדטןנשק', 'חכםספ', 'גזךףץצ'],
  ['اتدرلمنويی', 'بسعفكکهةقىە', 'أجحخشزصط', 'ءآؤإثذضظغػؼؽؾؿ'],
  ['कतनपमयरलसािीे्', 'ंअगचजटदबवहुोै', 'ँआइएखछडणथधफभशषू', 'ःईउऊऍऐऑओऔघङझञठढऩऱऴृॄॅॆॉॊौ'],
  ['কতনপবরসািে্ৰ', 'ইটমযলহুদ', 'অআউএগচজডণথধভশীো', 'ঁংঃওখঘঙছঝঞঠঢফষূৃৄৈৌৎ'],
  ['กงดนมรอาเ่้', 'ขคจตทบปพยลวสหัิีแไ', 'ชถฟะำืุูใ็์', 'ฃฅฆฉซฌญฎฏฐฑฒณธผฝภฤฦศษฬฮึโ๊๋'],
];
/** How much likelier a letter of each rank is in a language than among letters drawn at random, as a logarithm. */
const WEIGHTS = [0.7, 0, -0.7, -1.5];
const WEIGHT_OF = new Map(
  FAVOUR.flatMap((ranks) =>
    ranks.flatMap((letters, rank) => [...letters].map((each) => [each, WEIGHTS[rank]] as const)),
  ),
);

/** Above 0 for nearly all writing, and 0 for a script that is not listed. */
export function favourOf(text: string): number {
  let [sum, letters] = [0, 0];
  for (const letter of text.toLowerCase()) {
    const weight = WEIGHT_OF.get(letter);
    if (weight === undefined) continue;
    sum += weight;
    letters++;
  }
  return letters > text.length / 5 ? sum / letters : 0;
}

/** The everyday ideographs and Hangul syllables are the first level of each national character set. */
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
