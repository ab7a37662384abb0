// W/5, PRE/3, NOT W/S and their kin.
import type { Nearness } from '../intervals/cursor.ts';

const ENDS = String.raw`(?=[\s("“„«]|$)`;
const REACH = String.raw`(0*[1-9]\d{0,8}|s|p)${ENDS}`;

export const CONNECTOR = new RegExp(String.raw`(not\s+)?(w/|near/|pre/)${REACH}`, 'iy');
/** Also Westlaw's `/5`, `/s` and `/p`, and its `+s` and `+p`, which keep the order. */
export const LEGAL_CONNECTOR = new RegExp(String.raw`(not\s+)?(w/|near/|pre/|/|\+(?=[sp]))${REACH}`, 'iy');

export function nearnessOf([, not, kind, reach]: RegExpExecArray): Nearness {
  const unit = reach.toLowerCase();
  return {
    reach: unit === 's' ? 'sentence' : unit === 'p' ? 'paragraph' : Number(reach),
    ordered: /^(?:pre|\+)/i.test(kind),
    absent: not !== undefined,
  };
}
