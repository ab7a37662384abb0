import type { FormatId } from '../formats.ts';
import type { TextKind } from './kinds.ts';
import { openingOf } from './sniff.ts';

const GLANCE_BYTES = 256;
const PROLOG_BYTES = 4096;
const HEADER_BYTES = 16_384;

const PROLOG = /^(?:\s|<\?[^>]*>|<!--[^]*?-->)*/;
const HTML_START = /^<(?:!doctype\s+html|(?:\w+:)?html|head|body)[\s>]/i;
const HTML_FRAGMENT = /^<(?:title|meta|table|div|p|h[1-6]|script|style|link|center|font|br|a|ul|span)[\s>/]/i;
const FIELD = /^[A-Za-z][\w.-]*:/;
const MAIL_FIELDS = /^(?:from|to|cc|subject|date|sender|reply-to|newsgroups|content-type):/gim;
/** Fields that only programs write, where the others may head a typed memo. */
const TRANSPORT_FIELD = /^(?:received|return-path|message-id|mime-version|delivered-to|x-mailer):/im;
const SAVED_PAGE = /^(?:snapshot-content-location:|from: "?<?saved by)/im;
const ENVELOPE_LINE = /^From (?:\S[^\n]*\d:\d\d[^\n]*\d{4}|\S*[ \r]*[\r\n][\w-]+: [^\r\n]*[\r\n]+(?:[\w-]+:|[ \t]))/;

/** The format of a file that is known to be text. `kind` is what its name suggests. */
export function detectText(head: Uint8Array, kind: TextKind | undefined): FormatId {
  if (kind === 'code' || kind === 'markdown' || kind === 'notebook') return kind;
  const start = openingOf(head, GLANCE_BYTES).trimStart();
  if (start.startsWith('<') || (!start && kind === 'xml')) return detectMarkup(openingOf(head, PROLOG_BYTES), kind);
  if (/^From\r?\n[\w-]+:/.test(start) && (kind === 'mbox' || TRANSPORT_FIELD.test(start))) return 'mbox';
  if (start.startsWith('>From ') && kind === 'eml') return kind;
  if (start.startsWith('From ') && (kind === 'mbox' || kind === 'eml' || ENVELOPE_LINE.test(start))) {
    return kind === 'eml' ? 'eml' : 'mbox';
  }
  if (/^\d+ *(\r\n?|\n)[A-Za-z][\w-]*: /.test(start) && (kind === 'eml' || TRANSPORT_FIELD.test(start))) return 'emlx';
  if (/^BEGIN:V(CARD|CALENDAR)/i.test(start)) return 'cards';
  if (/^(WEBVTT|\[Script Info]|\d+\s+\d\d:\d\d:\d\d,\d+ --> )/.test(start)) return 'subtitles';
  if (/^(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(start))
    return /^\{\s*"cells":\s*\[\s*\{\s*"cell_type"/.test(start) ? 'notebook' : 'json';
  if (start.startsWith('%!PS-Adobe')) return 'postscript';
  if (start.startsWith('#!')) return 'code';
  const mail = FIELD.test(start) ? detectMail(openingOf(head, HEADER_BYTES).trimStart(), kind) : undefined;
  return mail ?? (kind === 'html' || kind === 'json' || kind === 'subtitles' ? kind : 'text');
}

function detectMarkup(opening: string, kind: TextKind | undefined): FormatId {
  const root = opening.slice(PROLOG.exec(opening)![0].length);
  if (kind === 'html' || HTML_START.test(root)) return 'html';
  if (/^<(!DOCTYPE )?svg[\s>]/.test(root)) return 'svg';
  if (kind === 'xml' || /^\s*<\?xml\s/.test(opening)) return 'xml';
  // In a text file, a line such as `<ada> hello` is no markup.
  if (kind) return 'text';
  return HTML_FRAGMENT.test(root) ? 'html' : /^<[\w:.-]+\s[^<>]*xmlns/.test(root) ? 'xml' : 'text';
}

function detectMail(opening: string, kind: TextKind | undefined): FormatId | undefined {
  const [headers] = opening.split(/\n\r?\n|\r\r/, 1);
  const related = /^content-type:\s*multipart\/related/im.test(headers) && !/^(from|to|received):/im.test(headers);
  if (kind === 'mhtml' || SAVED_PAGE.test(headers) || (related && kind !== 'eml')) return 'mhtml';
  if (kind === 'eml') return 'eml';
  const fields = headers.match(MAIL_FIELDS)?.length ?? 0;
  if (TRANSPORT_FIELD.test(headers)) return fields >= (kind ? 2 : 1) ? 'eml' : undefined;
  return !kind && fields >= 3 && /^from:/im.test(headers) ? 'eml' : undefined;
}
