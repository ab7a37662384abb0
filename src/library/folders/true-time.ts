/** Clocks are coarsened by up to a millisecond. */
const SLACK_MS = 2;

/**
 * Chromium takes a time of 0, which reproducible builds give their files, for none at all, and answers with the present
 * whenever it is asked. So a file that claims to be of this very moment is asked again.
 */
export function withTrueTime(file: File): File | Promise<File> {
  const [before, claimed, after] = [Date.now(), file.lastModified, Date.now()];
  if (claimed < before - SLACK_MS || claimed > after + SLACK_MS) return file;
  return new Promise((resume) => setTimeout(resume, 2 * SLACK_MS)).then(() =>
    file.lastModified === claimed ? file : Object.defineProperty(file, 'lastModified', { value: 0 }),
  );
}
