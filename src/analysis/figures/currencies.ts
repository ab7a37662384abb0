/** ISO 4217 codes that are not also common words or abbreviations, as ALL, TRY and PHP are. */
export const CODES = (
  'USD EUR GBP CHF JPY CNY RMB CAD AUD NZD HKD SGD TWD SEK NOK DKK ISK PLN CZK HUF RON RUB UAH INR PKR BRL MXN ARS ' +
  'CLP ZAR NGN KES EGP AED SAR QAR KWD ILS KRW THB IDR MYR VND DEM FRF BTC'
).split(' ');

/** `$`, `¥`, `kr` and `Rs` each stand for several currencies, so they stay as they are. */
// prettier-ignore
export const SIGNS: Record<string, string> = {
  US$: 'USD', C$: 'CAD', CA$: 'CAD', A$: 'AUD', AU$: 'AUD', NZ$: 'NZD', HK$: 'HKD', S$: 'SGD', R$: 'BRL', $: '$',
  '＄': '$', '€': 'EUR', '£': 'GBP', '¥': '¥', '￥': '¥', '₹': 'INR', '₽': 'RUB', '₩': 'KRW', '₪': 'ILS', '₺': 'TRY',
  '₴': 'UAH', '₦': 'NGN', '₱': 'PHP', '฿': 'THB', '₫': 'VND', '₿': 'BTC', zł: 'PLN', Kč: 'CZK', kr: 'kr', Rs: 'Rs',
};

/** These only follow a number. Pounds are also a weight. */
// prettier-ignore
export const NAMES: Record<string, string> = {
  dollar: '$', dollars: '$', 'us dollars': 'USD', euro: 'EUR', euros: 'EUR', 'pounds sterling': 'GBP', franken: 'CHF',
  'swiss francs': 'CHF', yen: 'JPY', yuan: 'CNY', rupees: 'Rs', kroner: 'kr', kronor: 'kr', руб: 'RUB', рублей: 'RUB',
  円: 'JPY', 元: 'CNY',
};

/** Powers of ten. */
// prettier-ignore
export const SCALES: Record<string, number> = {
  k: 3, thousand: 3, tsd: 3, tausend: 3, lakh: 5, m: 6, mm: 6, mn: 6, mln: 6, mio: 6, million: 6, millions: 6,
  millionen: 6, millones: 6, milioni: 6, crore: 7, b: 9, bn: 9, billion: 9, mrd: 9, milliard: 9, milliards: 9,
  milliarden: 9, tn: 12, trillion: 12, 万: 4, 億: 8, 亿: 8,
};

/** The currencies that a sign may stand for. */
export const AMBIGUOUS: Record<string, string> = {
  $: 'USD CAD AUD NZD HKD SGD TWD MXN ARS CLP',
  '¥': 'JPY CNY RMB',
  kr: 'SEK NOK DKK ISK',
  Rs: 'INR PKR',
};

/** Whatever may stand next to a sum and begins with an ASCII letter. */
export const WORDS_FOR_MONEY = [...CODES, ...[SIGNS, NAMES, SCALES].flatMap(Object.keys)].filter((word) =>
  /^[a-z]/i.test(word),
);
