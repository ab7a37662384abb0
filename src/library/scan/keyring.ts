/** The passwords that this tab has been given. They are in its memory and nowhere else, and go with it. */
export class Keyring {
  #passwords: readonly string[] = [];

  /** Those that were given or have opened something last come first. */
  get passwords(): readonly string[] {
    return this.#passwords;
  }

  add(passwords: readonly string[]): void {
    this.#passwords = [...new Set([...passwords, ...this.#passwords])];
  }

  /** Puts first those of these that it still has. */
  prefer(passwords: readonly string[]): void {
    this.add(passwords.filter((password) => this.#passwords.includes(password)));
  }

  clear(): void {
    this.#passwords = [];
  }
}
