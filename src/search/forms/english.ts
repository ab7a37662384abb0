// Forms that no stemmer finds.
import { oncePer } from '../caches.ts';

/** A word and then its irregular forms. Forms that are more often another word are left out: left, saw, rose, leaves. */
const IRREGULAR = `
arise arose arisen, awake awoke awoken, beat beaten, become became, begin began begun, bend bent, bite bitten, bleed bled,
blow blew blown, break broke broken, breed bred, bring brought, build built, burn burnt, buy bought, catch caught,
choose chose chosen, cling clung, come came, creep crept, deal dealt, dig dug, draw drew drawn, dream dreamt,
drink drank drunk, drive drove driven, dwell dwelt, eat ate eaten, fall fell fallen, feed fed, feel felt, fight fought,
find found, flee fled, fling flung, fly flew flown, forbid forbade forbidden, foresee foresaw foreseen,
forget forgot forgotten, forgive forgave forgiven, freeze froze frozen, get got gotten, give gave given, go went gone goes,
grow grew grown, hang hung, hear heard, hide hid hidden, hold held, keep kept, kneel knelt, know knew known, lay laid,
lead led, leap leapt, learn learnt, lend lent, lose lost, make made, mean meant, meet met, mislead misled,
mistake mistook mistaken, misunderstand misunderstood, overcome overcame, overpay overpaid, override overrode overridden,
oversee oversaw overseen, overtake overtook overtaken, overwrite overwrote overwritten, pay paid, prepay prepaid,
prove proven, rebuild rebuilt, repay repaid, resell resold, rewrite rewrote rewritten, ride rode ridden, ring rang rung,
rise risen, run ran, say said, see seen, seek sought, sell sold, send sent, shake shook shaken, shine shone, shoot shot,
show shown, shrink shrank shrunk, sing sang sung, sink sank sunk, sit sat, slay slain, sleep slept, slide slid,
speak spoke spoken, speed sped, spell spelt, spend spent, spill spilt, spin spun, spring sprang sprung, stand stood,
steal stole stolen, stick stuck, sting stung, strike struck stricken, strive strove striven, swear swore sworn, sweep swept,
swell swollen, swim swam swum, swing swung, take took taken, teach taught, tear tore torn, tell told, think thought,
throw threw thrown, undergo underwent undergone, underpay underpaid, understand understood, undertake undertook undertaken,
underwrite underwrote underwritten, undo undid undone, uphold upheld, wake woke woken, wear wore worn, weave wove woven,
weep wept, win won, withdraw withdrew withdrawn, withhold withheld, withstand withstood, write wrote written,
child children, grandchild grandchildren, man men, woman women, person people, foot feet, tooth teeth, goose geese,
mouse mice, louse lice, ox oxen, calf calves, half halves, hoof hooves, knife knives, loaf loaves, scarf scarves,
shelf shelves, thief thieves, wife wives, wolf wolves, addendum addenda, alga algae, alumnus alumni, analysis analyses,
apex apices, appendix appendices, bacterium bacteria, cactus cacti, corpus corpora, crisis crises, criterion criteria,
curriculum curricula, diagnosis diagnoses, erratum errata, focus foci, fungus fungi, genus genera, hypothesis hypotheses,
index indices, locus loci, matrix matrices, maximum maxima, memorandum memoranda, minimum minima, nucleus nuclei,
parenthesis parentheses, phenomenon phenomena, radius radii, spectrum spectra, stimulus stimuli, stratum strata,
syllabus syllabi, symposium symposia, thesis theses, vertex vertices, vortex vortices, chairman chairmen,
businessman businessmen, fireman firemen, fisherman fishermen, foreman foremen, gentleman gentlemen,
policeman policemen, salesman salesmen, spokesman spokesmen, workman workmen`;

/** British, then American. They stand at a word's start, or after a prefix. */
const BEGINNINGS = `
aluminium aluminum, aeroplane airplane, aerofoil airfoil, anaem anem, anaesth anesth, archaeol archeol, artefact artifact,
caesar cesar, cosy cozy, diarrhoea diarrhea, encyclopaed encycloped, faec fec, foet fet, gaol jail, gynaec gynec, haem hem,
jewellery jewelry, leukaem leukem, manoeuvre maneuver, manoeuvr maneuver, mediaeval medieval, mould mold, moustache mustache,
oedema edema, oesoph esoph, oestrog estrog, orthopaed orthoped, paed ped, plough plow, pyjama pajama, sceptic skeptic,
speciality specialty, specialities specialties, sulph sulf, judgement judgment, acknowledgement acknowledgment,
ageing aging, enrolment enrollment, fulfilment fulfillment, instalment installment, skilful skillful, wilful willful,
counsellor counselor, woollen woolen, marvellous marvelous, licenc licens, defenc defens, offenc offens, pretenc pretens,
practis practic`;

const OUR =
  'arb ard arm behavi cand clam col demean endeav fav ferv flav harb hon hum lab misdemean neighb od parl rig rum savi sav splend tum val vap vig';
const RE = 'calib cent fib lit lust meag met mit sab scept somb spect theat';
const OGUE = 'anal catal dial epil homol monol prol';
const PREFIX = '(?:un|dis|mis|re|de|sub|non|pre|multi|water|epi|kilo|centi|milli|micro|nano)?';

const listOf = (table: string): string[][] => table.split(',').map((entry) => entry.trim().split(/\s+/));
const anyOf = (words: string): string => `(${PREFIX}(?:${words.replaceAll(' ', '|')}))`;

const FAMILIES = new Map(listOf(IRREGULAR).flatMap((family) => family.map((word) => [word, family] as const)));

const OUR_ENDING = '(?=(?:s|ed|ing|ings|er|ers|al|ally|able|ably|ful|less|ite|ites|hood|hoods|ly|y)?$)';
const IZE_ENDING = '(?=(?:e|es|ed|er|ers|ing|able|ation|ations|ational)$)';

/** A pattern is tried only on words that hold its letters, since compiling them all would hold up the first search. */
type Rule = [letters: string, pattern: string, other: string];

// prettier-ignore
const RULES: Rule[] = [
  ['our', `^${anyOf(OUR)}our${OUR_ENDING}`, '$1or'],
  ['or', `^${anyOf(OUR)}or${OUR_ENDING}`, '$1our'],
  ['r', `^${anyOf(RE)}r(?:e|es|ed|ing)$`, '$1er'],
  ['er', `^${anyOf(RE)}er(?:s|ed|ing)?$`, '$1re'],
  ['ogu', `^${anyOf(OGUE)}ogu(?:e|es|ed|ing)$`, '$1og'],
  ['og', `^${anyOf(OGUE)}og(?:s|ed|ing)?$`, '$1ogue'],
  // With three letters before it, as prise is not prize.
  ['s', `(?<=[a-z]{3}[iy])s${IZE_ENDING}`, 'z'],
  ['z', `(?<=[a-z]{3}[iy])z${IZE_ENDING}`, 's'],
  ['grey', '^grey(?=(?:s|ed|ish|scale)?$)', 'gray'], ['gray', '^gray(?=(?:s|ed|ish|scale)?$)', 'grey'],
  ['programme', '^programmes?$', 'program'], ['program', '^programs?$', 'programme'],
  ...listOf(BEGINNINGS).flatMap(([british, american]): Rule[] => [
    [british, `^(${PREFIX})${british}`, `$1${american}`],
    // Hem is not haem, nor fete foete.
    [american, `^(${PREFIX})${american}${american.length > 3 ? '' : '(?=[a-z]{4}|us$|al$|es$)'}`, `$1${british}`],
  ]),
];

const patternOf = oncePer(([, pattern]: Rule) => new RegExp(pattern));

/** The word as it is spelled on the other side of the Atlantic. It need not exist. */
export const otherSpellings = (word: string): string[] =>
  RULES.filter((rule) => word.includes(rule[0]) && patternOf(rule).test(word)).map((rule) =>
    word.replace(patternOf(rule), rule[2]),
  );

/** The base word and its irregular forms, if the word is one of those, or a regular form of the base. */
export function irregularFamily(word: string): string[] | undefined {
  const verb = word.replace(/ing$/, '');
  const bases =
    verb === word
      ? [word.replace(/s$/, ''), word.replace(/(?<=[hx])es$/, ''), word.replace(/ies$/, 'y')]
      : [verb, `${verb}e`, verb.replace(/(.)\1$/, '$1')];
  return (
    FAMILIES.get(word) ??
    bases.map((base) => (FAMILIES.get(base)?.[0] === base ? FAMILIES.get(base) : undefined)).find(Boolean)
  );
}
