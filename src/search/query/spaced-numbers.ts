// To the parser, (202) 555-0147 is a group and a word. Such words in a row are also read as one number.
import { GROUPED_INTEGER } from '../../analysis/words/grouped-number.ts';
import { ACCOUNT, DIGIT_GROUPS, isLong } from './spellings.ts';
import { groupOf, type Syntax, type ValueSyntax } from './syntax.ts';

const SPACED = new RegExp(
  String.raw`(?<![\p{L}\d]|\d[.,])(?:${ACCOUNT}|(?<sum>(?:${GROUPED_INTEGER})(?:[.,]\d+)?)(?![ .)/-]*\d)|\+?\(?(?<groups>${DIGIT_GROUPS}))`,
  'giu',
);
const YEARS = /^(?:(?:19|20)\d\d ?)+$/;

/** Undefined if it holds anything but plain words. */
function plainValuesOf(syntax: Syntax): ValueSyntax[] | undefined {
  if (syntax.boost !== 1) return undefined;
  if (syntax.kind === 'value')
    return syntax.value.form === 'word' && !/[*?]/.test(syntax.value.text) && syntax.value.fuzziness === undefined
      ? [syntax]
      : undefined;
  if (syntax.kind !== 'group' || syntax.not.length > 0) return undefined;
  const members = [...syntax.must, ...syntax.should].map(plainValuesOf);
  return members.every((values) => values !== undefined) ? members.flat() : undefined;
}

/** Changes `syntax`, which was parsed from `query`. */
export function joinSpacedNumbers(syntax: Syntax, query: string): void {
  for (const { 0: text, index, groups: { groups } = {} } of query.matchAll(SPACED)) {
    const isNumber = groups === undefined || (isLong(groups.replace(/\D/g, '')) && !YEARS.test(groups));
    if (isNumber && /\s/.test(text)) join(syntax, text, index);
  }
}

function join(syntax: Syntax, text: string, start: number): void {
  if (syntax.kind === 'join') return join(syntax.inner, text, start);
  if (syntax.kind !== 'group') return;
  const end = start + text.length;
  const inside = ({ value }: ValueSyntax): boolean => value.start < end && value.start + value.text.length > start;
  for (const list of ['must', 'should'] as const) {
    const members = syntax[list];
    const own = members.filter((member) => plainValuesOf(member)?.every(inside));
    const values = own.flatMap((member) => plainValuesOf(member) ?? []);
    if (own.length < 2 || values.length < text.split(/\s/).length) continue;
    const [{ field }] = values;
    const last = values[values.length - 1].value;
    // Whatever else the first and the last word hold must still be found.
    const before = values[0].value.text.slice(0, Math.max(start - values[0].value.start, 0));
    const whole = before + text + last.text.slice(end - last.start);
    const value = { form: 'phrase', text: whole, start: start - before.length, slop: 0, closed: true } as const;
    const number: Syntax = { ...values[0], value, endsQuery: false };
    const apart = groupOf({ [list]: own });
    // phone:202 555 0147 can only be one value, and so can a number with no-break spaces.
    const isOne = (field?.query?.kind === 'terms' && !values[1].field) || !text.includes(' ');
    const joined = isOne ? number : groupOf({ should: [apart, number] });
    members.splice(members.indexOf(own[0]), own.length, joined);
    return;
  }
  for (const member of [...syntax.must, ...syntax.should, ...syntax.not]) join(member, text, start);
}
