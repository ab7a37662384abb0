/** One token of a batch. Its term is `length` of the batch's units, from `term` on. */
@unmanaged
export class Token {
  term: i32;
  length: i32;
  start: i32;
  end: i32;
  increment: i32;
  positionLength: i32;
  flags: i32;
  type: i32;
}
