import { expect, test } from 'vitest';
import { htmlInRtf } from '../../../src/extract/office/rtf-html.ts';

const htmlOf = (rtf: string): string => htmlInRtf(Buffer.from(rtf, 'latin1'));

test('the HTML that Outlook wrapped in RTF is given back, without what is only for RTF', () => {
  const rtf = String.raw`{\rtf1\ansi\ansicpg1252\fromhtml1{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset204 Arial;}}
{\*\htmltag84 <b>}\htmlrtf {\b \htmlrtf0 Caf\'e9 <1{\*\htmltag84 &amp;}\htmlrtf &\htmlrtf0 \u8364?\htmlrtf }\f1\htmlrtf0 {\*\htmltag92 </b>}\'e4\'e0{\*\mhtmltag1 <img>}}`;
  expect(htmlOf(rtf)).toBe('<b>Café &lt;1&amp;€</b>да');
  expect(htmlOf(String.raw`{\rtf1 plain}`)).toBe('');
});
