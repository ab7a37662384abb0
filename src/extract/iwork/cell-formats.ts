// Numbers' formats as Excel's codes, so that a cell reads as it does in any other spreadsheet.
import { plainNumber } from '../office/cell-values.ts';
import { NumberFormats } from '../office/number-formats.ts';
import type { Message } from './protobuf.ts';
import { dateText, DAY_SECONDS } from './tables.ts';

const FIELD = { kind: 1, decimals: 2, currency: 3, thousands: 5, datePattern: 14 };
const KIND = { decimal: 256, currency: 257, percent: 258 };
/** Larger counts stand for "as many as it has". */
const MOST_DECIMALS = 30;
const EXCEL_DAY_OF_2001 = 36_892;
/** Before March 1900, Excel's days are not the calendar's. */
const FIRST_SOUND_DAY = 61;
const LAST_DAY = 2_958_465;

function currencySign(currency: string): string {
  if (!/^[A-Z]{3}$/.test(currency)) return '';
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency }).formatToParts(1);
  const sign = parts.find(({ type }) => type === 'currency')?.value ?? currency;
  return sign === currency ? `"${sign} "` : `"${sign}"`;
}

function numberCode(format: Message): string {
  const kind = format.number(FIELD.kind);
  const decimals = format.number(FIELD.decimals) ?? Infinity;
  const fixed = decimals >= 0 && decimals <= MOST_DECIMALS;
  const whole = format.number(FIELD.thousands) ? '#,##0' : '0';
  const digits = fixed ? `${whole}.${'0'.repeat(decimals)}`.replace(/\.$/, '') : `${whole}.##########`;
  if (kind === KIND.currency) return currencySign(format.string(FIELD.currency)) + digits;
  if (kind === KIND.percent) return `${digits}%`;
  return kind === KIND.decimal && (fixed || whole !== '0') ? digits : '';
}

/** From a pattern of Unicode's, such as `EEEE, d MMMM y`. */
const dateCode = (pattern: string): string =>
  pattern.slice(0, 100).replace(/'([^']*)'|([A-Za-z])\2*|[^\s/:.,-]/gu, (run, quoted?: string, letter?: string) => {
    if (!letter) return `"${(quoted ?? run).replaceAll('"', '')}"`;
    if (letter === 'y') return run.length === 2 ? 'yy' : 'yyyy';
    if (letter === 'E') return run.length > 3 ? 'dddd' : 'ddd';
    if (letter === 'a') return 'AM/PM';
    return 'MdHhms'.includes(letter) ? run.toLowerCase() : '';
  });

export class CellFormats {
  readonly #excel = new NumberFormats();
  readonly #numberIds = new Map<Message, number>();
  readonly #dateIds = new Map<Message, number>();

  number(value: number, format: Message | undefined): string {
    if (!format || !Number.isFinite(value)) return plainNumber(value);
    const id = this.#idOf(this.#numberIds, format, numberCode);
    // A code with optional decimals leaves its point on a whole number.
    return this.#excel.inFormat(value, id).replace(/(?<=\d)\.(?!\d)/, '');
  }

  date(seconds: number, format: Message | undefined): string {
    const day = EXCEL_DAY_OF_2001 + seconds / DAY_SECONDS;
    if (!format?.has(FIELD.datePattern) || !(day >= FIRST_SOUND_DAY && day <= LAST_DAY)) return dateText(seconds);
    const codeOf = (): string => dateCode(format.string(FIELD.datePattern)).trim() || 'yyyy-mm-dd';
    return this.#excel.inFormat(day, this.#idOf(this.#dateIds, format, codeOf));
  }

  #idOf(ids: Map<Message, number>, format: Message, codeOf: (format: Message) => string): number {
    const { codes } = this.#excel;
    if (!ids.has(format)) {
      ids.set(format, codes.size);
      codes.set(codes.size, codeOf(format));
    }
    return ids.get(format)!;
  }
}
