// A value's text without its escapes, and a clause's text as it was typed.
import type { Value } from './lexer.ts';
import type { Syntax, ValueSyntax } from './syntax.ts';

/** A backslash makes the sign after it plain text. So does a quote, for all the signs inside it. */
export const unescaped = (text: string): string =>
  text.replace(/\\([-+&|!(){}[\]^"~:/ ])/g, '$1').replace(/\\[*?]/g, '  ');
export const unquoted = ({ form, text }: Value): string =>
  form === 'phrase' ? text.replace(/\\(["\\])/g, '$1') : text;

export function labelOf({ field, value }: ValueSyntax): string {
  let text = value.text;
  if (value.form === 'legal' && /\s/.test(text)) text = `"${text}"`;
  if (value.form === 'pattern') text = `/${text}/`;
  if (value.form === 'phrase') text = `"${text}"${value.slop ? `~${value.slop}` : ''}`;
  if (value.form === 'word' && value.fuzziness !== undefined) text += `~${value.fuzziness}`;
  return field ? `${field.name}:${text}` : text;
}

export function nearLabel(syntax: Syntax): string {
  const operand = (part: Syntax): string => (part.kind === 'near' ? `(${nearLabel(part)})` : nearLabel(part));
  if (syntax.kind === 'near') return `${operand(syntax.left)} ${syntax.text} ${operand(syntax.right)}`;
  if (syntax.kind === 'edge') return `x${syntax.side}word`;
  return syntax.kind === 'value' ? labelOf(syntax) : '(…)';
}
