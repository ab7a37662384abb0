/** Excel encrypts a workbook that is only protected against changes with this, and opens it without asking ([MS-OFFCRYPTO]). */
export const DEFAULT_PASSWORD = 'VelvetSweatshop';

/** A longer run of tries lets messages through, such as a cancel. */
const TURN_MS = 50;

/** The same letters can be typed as different characters, and a program locks with those that it was given. */
const formsOf = (password: string): string[] => [
  password,
  ...['NFC', 'NFD', 'NFKC'].map((form) => password.normalize(form)),
];

/** The passwords to try on one file and on all that it holds. */
export class Passwords {
  /** Those that have opened something, the latest first. */
  fitting: string[] = [];
  readonly #given: readonly string[];
  readonly #progress: () => void;

  constructor(given: readonly string[], progress: () => void = () => {}) {
    this.#given = given;
    this.#progress = progress;
  }

  get isEmpty(): boolean {
    return this.#given.length === 0;
  }

  /** What the first password to fit gives. `open` gives nothing for one that does not. */
  async find<T>(open: (password: string) => Promise<T | undefined> | T | undefined): Promise<T | undefined> {
    for await (const opened of this.each(open)) return opened;
    return undefined;
  }

  /** The same for every password that fits, where the parts of a file may have different ones. */
  async *each<T>(open: (password: string) => Promise<T | undefined> | T | undefined): AsyncGenerator<T> {
    let turnEnds = performance.now() + TURN_MS;
    for (const password of new Set([...this.fitting, ...this.#given])) {
      for (const form of new Set(formsOf(password))) {
        if (performance.now() > turnEnds) {
          await new Promise((resume) => setTimeout(resume));
          turnEnds = performance.now() + TURN_MS;
        }
        this.#progress();
        const opened = await open(form);
        if (opened === undefined) continue;
        this.fitting = [password, ...this.fitting.filter((other) => other !== password)];
        yield opened;
      }
    }
  }
}
