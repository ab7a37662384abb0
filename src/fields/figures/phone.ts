import { callingCodeOf } from '../../analysis/figures/calling-codes.ts';
import { nationalNumberOf } from '../../analysis/figures/phone.ts';
import { foldText } from '../../analysis/index.ts';
import { hasWildcard, wildcardTest } from '../../search/terms/wildcard.ts';
import { figureClause, figureField, type Wanted } from './figure-field.ts';

/** So many digits are a number within its town. */
const SHORTEST = 6;

function readPhone(typed: string): Wanted | undefined {
  const text = foldText(typed).replace('(0)', '');
  const digits = text.replace(/[^\d*?]/g, '');
  if (/\p{L}/u.test(text)) return undefined;
  if (hasWildcard(digits)) {
    const fits = wildcardTest(digits);
    return (term) => fits(term.replace('+', '')) || (!text.includes('+') && fits(nationalNumberOf(term)));
  }
  if (digits.length < SHORTEST) return undefined;
  const abroad = /^\D*(?:\+|00)/.test(text) ? digits.replace(/^00/, '') : '';
  const country = `+${callingCodeOf(abroad) ?? ''}`;
  const national = nationalNumberOf(abroad ? `+${abroad}` : digits);
  // A text that gives no country may mean any, and a query without an area code any area.
  return abroad
    ? (term: string) => nationalNumberOf(term) === national && (!term.startsWith('+') || term.startsWith(country))
    : (term: string) =>
        term === `+${digits}` || (digits.length <= 8 ? term.endsWith(national) : nationalNumberOf(term) === national);
}

export const phone = figureField({
  name: 'phone',
  label: 'Phone numbers',
  read: readPhone,
  complaint: 'is not a phone number, such as phone:"202 555 0147"',
  listed: (term) => term,
  // The words of +12025550147 do not hold 2025550147.
  claim(word, label, bare) {
    const isPhone = bare && /^\+?(?:\d[-.]?){9,15}$/.test(word) && !/^\d+\.\d+$|^\d{1,3}(?:\.\d{1,3}){3}$/.test(word);
    const wanted = isPhone && readPhone(word);
    return wanted ? { query: figureClause({ label, fields: ['phone'] }, wanted) } : undefined;
  },
  help: ['phone:"202 555 0147"', 'by a phone number, however it is spaced'],
});
