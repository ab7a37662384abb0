import { expect, test } from 'vitest';
import { bodyStart, quotedRanges } from '../../../src/ui/mail/quotes.ts';

test.each([
  ['Yes.\n\nAda wrote:\n> One?\n\n> > Two\nNo.\n> Three\nBo', ['Ada wrote:\n> One?\n\n> > Two', '> Three']],
  ['Yes.\n -----Original Message-----\nFrom: Ada\nOne?', [' -----Original Message-----\nFrom: Ada\nOne?']],
  ['Ja.\nVon: Ada\nGesendet: Montag\nEins?', ['Von: Ada\nGesendet: Montag\nEins?']],
  ['Yes.\nOn 3 Feb, at 12:00, Ada wrote:\nOne?', ['On 3 Feb, at 12:00, Ada wrote:\nOne?']],
  ['As the surveyor wrote:\nthe pier is sound, and 3 > 2.\nFrom: the desk', []],
])('what %j quotes is found', (body, quoted) => {
  const text = `From: Bo\nSubject: Re: Lease\n\n${body}`;
  expect(text.slice(bodyStart(text))).toBe(body);
  expect(quotedRanges(text, bodyStart(text)).map((range) => text.slice(...range))).toEqual(quoted);
});

test('an answer after a quotation in HTML is not folded with it', () => {
  expect(quotedRanges('At 12:00, Ada wrote:\nOne?\nYes.', 0, [[21, 26]])).toEqual([[0, 25]]);
});
