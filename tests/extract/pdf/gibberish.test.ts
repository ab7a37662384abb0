import { expect, test } from 'vitest';
import { judge } from '../../../src/extract/pdf/layout/gibberish.ts';

const ENGLISH =
  'The tenant shall keep the garden in good order, and must not fell any tree without the written consent of the owner. Rent is due on the first day of each month, by transfer to the account named below.';
const RUSSIAN =
  'Арендатор обязан содержать сад в порядке и не рубить деревья без письменного согласия владельца. Плата вносится первого числа каждого месяца переводом на указанный ниже счёт.';
const HINDI =
  'किरायेदार बगीचे को अच्छी हालत में रखेगा और मालिक की लिखित अनुमति के बिना कोई पेड़ नहीं काटेगा। किराया हर महीने की पहली तारीख को नीचे दिए गए खाते में जमा होगा।';
const CHINESE =
  '承租人应当保持花园整洁，未经业主书面同意不得砍伐任何树木。租金应在每月第一天通过转账支付到下列账户。本合同一式两份，双方各执一份，自签字之日起生效。';

const exchange = (text: string, by: (code: number) => number) =>
  text.replace(/\S/g, (sign) => String.fromCharCode(by(sign.charCodeAt(0))));

test.each([
  ENGLISH,
  ENGLISH.toUpperCase(),
  RUSSIAN,
  HINDI,
  CHINESE,
  'Najemca zobowiązuje się utrzymywać ogród w porządku i nie wycinać żadnych drzew bez pisemnej zgody właściciela. Czynsz płatny jest z góry.',
  'Rhaid i’r tenant gadw’r ardd yn daclus, a pheidio â thorri unrhyw goeden heb ganiatâd ysgrifenedig y perchennog bob blwyddyn.',
  'static int cmp_ptr(const void *lhs, const void *rhs) { return strcmp(*(char **)lhs, *(char **)rhs); } buf[idx] = getByteLength(ctx->src);',
  String.raw`\cs_new:Npn \pdfxform_ref:n #1 { \__pdf_backend_xform_ref:n { #1 } } \pdfxform_wd:n \pdfxform_ht:n \tl_to_str:n \setbox\z@\hbox \ifx \fi`,
  'rgb cmy cmyk hsb Hsb tHsb gray RGB HTML HSB Gray wave xcolor pstricks color rgb cmyk hsb',
  'LHR JFK CDG FRA MXP ZRH DXB HKG SYD YVR GVA BCN CPH PRG WAW KRK JNB PVG SFO DFW MSP PHX BKK KWI TXL',
  'GATTACAGGC TTAGCCGATA CCGTAGGCTA ATCGGCTAAC GGATCCTTAG CATGCATGGA TTCCGGAATT',
])('writing of any kind is no gibberish: %s', (text) => {
  expect(judge(text)).not.toBe('gibberish');
});

const order = [...new Set(ENGLISH)];

test.each([
  ['shifted letters', exchange(ENGLISH, (code) => code + 3)],
  ['glyph numbers taken for letters', exchange(ENGLISH.replace(/[,.]/g, ''), (code) => code - 29)],
  ['glyphs numbered as they came', [...ENGLISH].map((sign) => String.fromCharCode(33 + order.indexOf(sign))).join('')],
  ['glyphs without letters', exchange(ENGLISH, () => 0xfffd)],
  ['Cyrillic in a Western code page', exchange(RUSSIAN, (code) => (code > 0x400 ? code - 0x350 : code))],
  ['shifted Devanagari', exchange(HINDI, (code) => code + 3)],
  ['ideographs at random', exchange(CHINESE, (code) => 0x4e00 + ((code * 7919) % 20_000))],
])('%s are gibberish', (_, text) => {
  expect(judge(text)).toBe('gibberish');
});
