// Each read of a file costs the browser a pipe and several round trips, far more than a small file's bytes do, and
// each open `File` costs it kilobytes. A blob that is made of many files is one object, and is read through one pipe.
import type { Bundled, Job, ReadingJob } from './job.ts';
import { ONE_CHUNK_BYTES, ReadError, readWhole } from './read-file.ts';

const reads = new WeakMap<Blob, Promise<Uint8Array>>();

export const isBundled = (bytes: File | Bundled): bytes is Bundled => 'offset' in bytes;

const bundledOf = (job: Job): Bundled | undefined =>
  job.kind !== 'unreadable' && isBundled(job.bytes) ? job.bytes : undefined;

/** The jobs, with the small files among them in one blob. */
export function bundle(jobs: readonly Job[]): Job[] {
  const joins = (job: Job): job is ReadingJob & { bytes: File } =>
    job.kind !== 'unreadable' && !isBundled(job.bytes) && job.size <= ONE_CHUNK_BYTES && !job.alone;
  const files = jobs.filter(joins).map(({ bytes }) => bytes);
  if (files.length < 2) return [...jobs];
  const blob = new Blob(files);
  let end = 0;
  return jobs.map((job) => (joins(job) ? { ...job, bytes: { blob, offset: (end += job.size) - job.size } } : job));
}

/** Cuts the blobs down to just these jobs' bytes. If one file in a cut cannot be read, none can. */
export function cutOut(jobs: readonly Job[]): Job[] {
  const runs: Array<{ blob: Blob; start: number; end: number; cut?: Blob; alone?: boolean }> = [];
  const runOf = jobs.map((job) => {
    const { size, alone } = job;
    const bundled = bundledOf(job);
    if (!bundled) return undefined;
    const { blob, offset } = bundled;
    const last = runs.at(-1);
    if (last?.blob === blob && last.end === offset && !alone && !last.alone) last.end += size;
    else runs.push({ blob, start: offset, end: offset + size, alone });
    return runs.at(-1);
  });
  return jobs.map((job, n) => {
    const run = runOf[n];
    const bundled = bundledOf(job);
    if (!run || !bundled) return job;
    run.cut ??= run.end - run.start === run.blob.size ? run.blob : run.blob.slice(run.start, run.end);
    return { ...job, bytes: { blob: run.cut, offset: bundled.offset - run.start } };
  });
}

export async function readBundled({ blob, offset }: Bundled, size: number): Promise<Uint8Array> {
  if (!reads.has(blob)) reads.set(blob, readWhole(blob));
  const all = (await reads.get(blob)) as Uint8Array;
  if (all.length !== blob.size) throw new ReadError(undefined);
  return all.subarray(offset, offset + size);
}
