// Capitalised words that are not names. The lists are English, but for the words of mail headers and letters.
import type { AsciiWindow } from './ascii-window.ts';

/**
 * - `never`: ends a name, and starts none.
 * - `verb`: starts none at the start of a sentence, and is otherwise `common`.
 * - `common`: may be in a name, beside a word that is not.
 * - `body`: a kind of company or institution. Alone it is no name, but after any word it makes one.
 */
export type Standing = 'never' | 'verb' | 'common' | 'body' | 'distinctive';

const NEVER = `
a an i the this that these those it its we you your our my his her their they she if in on at to by for from with and but or
not no yes when while where what which who why how because since although however also then thus as is are was were be has
have does did can could should would must all any each every some both other such after before about into over under per via
there here now only see note dear hi hello hey thanks thank regards sincerely cheers please sorry attn
re fw fwd cc bcc subject sent date attachments forwarded reply-to message-id content-type content-transfer-encoding
am pm gmt utc est edt cst cdt pst pdt cet cest suite floor apt fax tel phone email e-mail copyright version
monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri
january february july september october november december feb apr jul aug sep sept oct nov dec
von betreff gesendet datum sehr liebe lieber hallo frau herr herrn sie ihr ihre ihnen wir ich der die das ein eine
objet envoyé bonjour cordialement merci asunto enviado hola gracias`;

const VERBS = `
add allow ask build call change check click compile contact create disable download enable enter find fix follow get give go
install join keep learn let make meet open print read register remove revert run select send set skip start stop try update
use using visit write adding making running getting`;

const COMMON = `
march april may june august jan mar jun sat sun mr mrs ms dr prof st
abstract account address agreement amount annex answer appendix article asked attachment author background best better
body bug business buyer case chapter clause client code commercial complete conclusion confidential content contract
contributor control copy cost covered customer data day default description detail developer device director document draft
driver employee end error example executive exhibit feature field figure file final form format frequently function general
guide header help history home image important index initial input interface internet invoice issue item key landlord larger
level library licence license licensee licensor line link list mail manager manual meeting member memory message method mode
model module name new next notes notice number object office online option order original output overview owner package page
paragraph part parties party password plan policy power president price privacy problem process product program project
purpose question reference release report request reserved result review rights schedule second security seller senior
server service setup software source standard state status step summary support system table team technical tenant
term test text time title tool total type unit usage user value vice warning web work year
api ascii cpu css dns faq ftp gui html http https id io ip irq json ok os pc pdf png pr ram readme sql tcp todo url usb utf xml
null true false ceo cfo vp fyi asap eod`;

const BODIES = `
inc ltd llc llp plc corp co gmbh ag company corporation foundation association university institute college department
commission committee council agency bank group court street avenue road`;

const STANDINGS = new Map<string, Standing>();
for (const [standing, words] of [
  ['common', COMMON],
  ['body', BODIES],
  ['verb', VERBS],
  ['never', NEVER],
] as const) {
  for (const word of words.trim().split(/\s+/)) STANDINGS.set(word, standing);
}

const ABSTRACT = /^(?:.{3,}[st]ions?|.{4,}(?:ments?|ness|ilit(?:y|ies)|heit|keit)|.{5,}ung(?:en)?)$/;
const IDENTIFIER = /^(?:[A-Z][a-z]{2,}){3}/;
const GERUND = /^[a-z]{5,}ing$/;

/** Most names and most of what looks like one come again and again. They are known by their bytes, with no string made. */
const RECENT_BITS = 12;
const LONGEST_KEPT = 12;
const recentBytes = new Int32Array(3 << RECENT_BITS);
const recentStandings = new Array<Standing>(1 << RECENT_BITS).fill('never');

/** Of the word from `start` to `end`. */
export function standingOf({ bytes, text }: AsciiWindow, start: number, end: number): Standing {
  let high = 0;
  let middle = 0;
  let low = 0;
  for (let at = start; at < end; at++) {
    high = (high << 8) | (middle >>> 24);
    middle = (middle << 8) | (low >>> 24);
    low = (low << 8) | bytes[at];
  }
  const isAscii = ((high | middle | low) & 0x80808080) === 0;
  if (!isAscii || end - start > LONGEST_KEPT) return judge(text.slice(start, end));
  const slot = Math.imul(low + Math.imul(middle + high, 0x01000193), 0x9e3779b1) >>> (32 - RECENT_BITS);
  const key = 3 * slot;
  if (recentBytes[key] !== low || recentBytes[key + 1] !== middle || recentBytes[key + 2] !== high) {
    recentBytes[key] = low;
    recentBytes[key + 1] = middle;
    recentBytes[key + 2] = high;
    recentStandings[slot] = judge(text.slice(start, end));
  }
  return recentStandings[slot];
}

function judge(word: string): Standing {
  const lower = word.toLowerCase();
  const known = STANDINGS.get(lower);
  if (known) return known;
  if (word.length === 1) return 'common';
  if (lower.endsWith('s') && STANDINGS.get(lower.slice(0, -1)) === 'common') return 'common';
  if (word.length < 7) return 'distinctive';
  if (IDENTIFIER.test(word)) return 'never';
  return GERUND.test(lower) ? 'verb' : ABSTRACT.test(lower) ? 'common' : 'distinctive';
}
