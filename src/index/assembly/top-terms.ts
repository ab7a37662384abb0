// Keeps each document's heaviest terms, while a flush goes through the terms one by one.
import { CHOICE_INTS } from '../write/pool-layout';
import { allocateZeros } from './heap';

@unmanaged
class Choice {
  weight: f32;
  /** Its place among the sorted terms. */
  rank: i32;
  freq: i32;
}

const CHOICE_BYTES = 4 * CHOICE_INTS;
const FIRST_IDEOGRAPH = 0x2e80;

let limit = 0;
let choices: usize = 0;
/** By document: | the weight to beat | the offset of the choice that holds it |. */
let lightest: usize = 0;

/** Returns the address of the choices. */
export function startTopTerms(docCount: i32, termsEach: i32): usize {
  limit = termsEach;
  choices = allocateZeros(<i64>docCount * limit * CHOICE_BYTES);
  lightest = allocateZeros(<i64>docCount * 8);
  return choices;
}

/**
 * How well one occurrence of a term tells a document from the others in its segment. A segment may be too small
 * for rarity to mean much, so length counts too: in any language the commonest words are short.
 */
export function weightOf(firstUnit: i32, length: i32, docFreq: i32, docCount: i32): f64 {
  if (firstUnit <= 0x39) return 0;
  const substance = firstUnit >= FIRST_IDEOGRAPH ? 3 : min(length, 7) - 2;
  // A word that a large segment has only once is unlikely to lead to another document.
  const shared = docFreq === 1 && docCount > 20 ? 0.3 : 1;
  return substance * shared * Math.log(1 + <f64>docCount / docFreq);
}

function choicesOf(doc: i32): usize {
  return choices + doc * limit * CHOICE_BYTES;
}

export function offer(doc: i32, rank: i32, freq: i32, termWeight: f64): void {
  const weight = termWeight * sqrt(<f64>freq);
  const mark = lightest + (doc << 3);
  if (weight <= load<f32>(mark)) return;
  const first = choicesOf(doc);
  let least = first + load<usize>(mark, 4);
  const choice = changetype<Choice>(least);
  let leastWeight = (choice.weight = <f32>weight);
  choice.rank = rank;
  choice.freq = freq;
  for (let at = first, end = choicesOf(doc + 1); at < end; at += CHOICE_BYTES) {
    least = select(at, least, load<f32>(at) < leastWeight);
    leastWeight = select(load<f32>(at), leastWeight, load<f32>(at) < leastWeight);
  }
  store<f32>(mark, leastWeight);
  store<usize>(mark, least - first, 4);
}
