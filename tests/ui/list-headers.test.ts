import { expect, test } from 'vitest';
import { guessLayout, termsIn } from '../../src/ui/batch/list-columns.ts';

test.each([
  ['contract|fraud|name|bribe', 'contract|fraud|name|bribe'],
  ['Acme Ltd,company|Ann Vale,person', 'Acme Ltd|Ann Vale'],
  ['Term,Search String|1,fraud|2,bribe', 'fraud|bribe'],
  ['Phone,Owner|713-853-4737,Ann', '713-853-4737'],
  ['IBAN|DE89370400440532013000', 'DE89370400440532013000'],
])('the list %s has the terms %s', (list, terms) => {
  const rows = list.split('|').map((row) => row.split(','));
  expect(termsIn(rows, guessLayout(rows))).toEqual(terms.split('|'));
});
