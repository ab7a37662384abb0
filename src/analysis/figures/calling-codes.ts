/** The countries' calling codes, by how many digits may follow them. No code begins another. */
const CODES: Record<string, string> = {
  '10-10': '1 7 57 90 91',
  '9-10': '44 58 98',
  '9-9': '27 33 34 40 48 51 56 61 93 94 212 255 256 351 380 420 421',
  '8-8': '45 47 65 216 852 853 965 974',
  '10-11': '52 54 55',
  '9-11': '86',
  '8-9': '31 32 36 41 66 213 233 254 385 386 966 971 972',
  '8-10': '20 30 60 63 64 81 82 84 92 234 880 886',
  '6-13': '39 43 49',
  '7-12': '46 53 62 95 358',
  '5-10':
    '211 218 220-232 235-253 257 258 260-269 290 291 297-299 350 352-357 359 370-379 381-383 387 389 423 500-509 ' +
    '590-599 670 672-683 685-692 800 850 855 856 870 960-964 967 968 970 973 975-977 992-996 998',
};

const bounds = (range: string): [number, number] => [parseInt(range), Number(range.split('-').at(-1))];

const LENGTHS = new Map<string, [least: number, most: number]>();
for (const [lengths, codes] of Object.entries(CODES)) {
  for (const [first, last] of codes.split(' ').map(bounds)) {
    for (let code = first; code <= last; code++) LENGTHS.set(String(code), bounds(lengths));
  }
}

export const callingCodeOf = (digits: string): string | undefined =>
  [1, 2, 3].map((length) => digits.slice(0, length)).find((code) => LENGTHS.has(code));

export function fitsCountry(code: string, national: string): boolean {
  const [least, most] = LENGTHS.get(code) ?? [Infinity, 0];
  return national.length >= least && national.length <= most && (code !== '1' || /^[2-9]/.test(national));
}
