// Most titles in files were put there by a program, not by a person. A wrong refusal only shows the file's name.
import type { FileType } from './file.ts';

const UNTITLED = `untitled|unnamed|no ?title|no ?name|unknown|unspecified|none|null|undefined|n/a|anonymous|default|blank
  |unbenannt|ohne titel|sans (titre|nom)|sin (titulo|nombre)|senza (titolo|nome)|sem (titulo|nome)|naamloos|zonder titel
  |namnlos\\w*|uden titel|uten navn|nimeton|bez (tytułu|nazvu|nazwy)|nevtelen|adsız|без (названия|имени)|безымянныи
  |無題|无标题|無標題|未命名|名称未設定|제목 ?없음`;
const KINDS = `title|titel|titre|titulo|titolo|name|do[ck]ument[oi]?|doc|pdf|file|text|page|seite|pagina|slide|folie|dia
  |diapositive|diapositiva|slajd|snimek|pr[ae]senta[tcz]\\w*|apresentacao|prezentac\\w*|book|workbook|mappe|classeur|libro
  |sheet|tabelle|feuil|hoja|spreadsheet|layout|figure|fig|image|img|picture|photo|drawing|artboard|layer|chart|print
  |printout|scan|scanned|output|temp|tmp|test|draft|home|index|main|normal|cover|документ|презентация|слаид|книга|лист
  |文档|文書|簡報|演示文稿|幻灯片|投影片|スライト|フレセンテーション|프레젠테이션|슬라이드`;
const FILLERS = `new|neues?|nouveau|nuevo|nuovo|my|your|the|an?|d[eio]|here|goes|enter|insert|add|type|click|to|edit|master
  |style|paper|article|microsoft|ms|office|word|excel|powerpoint|adobe|photoshop|illustrator|google|r|graphics|matlab
  |gnuplot|plot|crystal|reports|camscanner|full|react|vite|app|design`;

/** Without accents, in the form in which titles are compared. */
const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');
const anyOf = (...lists: string[]): string => plain(lists.join('|').replace(/\n */g, ''));

const STOCK = new RegExp(`^[^\\p{L}]*((${anyOf(UNTITLED, KINDS, FILLERS)})(?![a-z])[^\\p{L}]*){1,8}$`, 'iu');
const MADE_BY_A_PROGRAM = [
  /^(Microsoft (Office )?\w+|Visio|Acrobat \w+) ?[-–] /i,
  /^(Scan(ned)? (from|with|by)|Created (with|by)|Converted (from|by)|LaTeX with hyperref)\b/i,
  /\b(template|vorlage|plantilla|lorem ipsum)\b/i,
  // A file's name, a path or an address.
  /\.(do[ct][xm]?|xls[xmb]?|pp[ts][xm]?|od[tspg]|rtf|txt|pdf|e?ps|dvi|tex|fig|ind[db]|qx[dp]|p65|pmd|fm|cdr|ai|psd|dwg|vsdx?|pub|wp[ds]|pages|key|html?|xml|csv|md|svg|png|jpe?g|gif|tiff?|bmp|[ew]mf|tmp|prn|frm|rpt|3d)\b\W*(\(.*\)|\d+)?$/i,
  /^([a-z]:[\\/]|\\\\|~?\/\S+\/|[a-z]+:\/\/|about:|data:|www\.)/i,
  // A job's number or a key.
  /^[!-~]*(_|\d{4})[!-~]*$|^\S+ \d+\.\.\d+$|^(PII|doi):/i,
  // A blank that was not filled in, or letters in the wrong encoding.
  /^(\[.*\]|<.*>|\{.*\}|\$\S+|%\S+%)$|[\p{Cc}\p{Co}\ufffd]|\?{3}|^þÿ|^ÿþ|[ÃÐÑ][\x80-\xbf]|[\xc0-\xff]{5}/u,
];

/** The title, if it is fit to stand for the file. A mail's is its subject, which a person wrote. */
export function credibleTitle({ title = '', type }: { title?: string; type: FileType }): string | undefined {
  if (type === 'mail') return title || undefined;
  const letters = title.match(/\p{L}/gu)?.length ?? 0;
  if (letters < (/[\u3040-\ud7a3]/.test(title) ? 2 : 3) || title.length > 300) return undefined;
  return STOCK.test(plain(title)) || MADE_BY_A_PROGRAM.some((sign) => sign.test(title)) ? undefined : title;
}
