/**
 * A workaround for V8, which drops all its optimised code when a buffer with several views is first detached, as
 * streaming a large file does. At a worker's start there is none to drop.
 */
export function detachEarly(): void {
  const view = new Uint8Array(new ArrayBuffer(8)).subarray(1);
  structuredClone(view, { transfer: [view.buffer] });
}
