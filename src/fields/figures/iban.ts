import { isIban } from '../../analysis/figures/iban.ts';
import { foldText } from '../../analysis/index.ts';
import { hasWildcard, wildcardTest } from '../../search/terms/wildcard.ts';
import { figureField, type Wanted } from './figure-field.ts';

function readIban(typed: string): Wanted | undefined {
  const compact = foldText(typed).replace(/[\s-]/g, '').toUpperCase();
  if (hasWildcard(compact)) return wildcardTest(compact);
  return isIban(compact) ? (term) => term === compact : undefined;
}

export const iban = figureField({
  name: 'iban',
  label: 'Bank accounts',
  read: readIban,
  complaint: 'is not a whole IBAN with the right check digits (for its start, write iban:DE89*)',
  listed: (term) => term,
  help: ['iban:DE89*', 'by an account number, however it is spaced'],
});
