import { methodsOf } from './methods.ts';

export interface PasswordOptions {
  /** Only in this folder, file or member. */
  within?: string;
}

/** Paths of files and members, sorted. */
export interface PasswordResult {
  /** Those that a password has opened in this call. */
  opened: string[];
  /** Those that are still `encrypted`, also the ones that have come to light in what was opened. */
  locked: string[];
  /** Present if there are any: those of `locked` on which nothing could be tried, as in a folder that is not connected. */
  untried?: Array<{ path: string; reason: string }>;
}

export interface PasswordApi {
  /**
   * Tries each on every `encrypted` file and member of the connected folders, and on what those hold. The text is then
   * stored like any other. The passwords stay in this tab's memory. A cancel keeps what was opened, and rejects with an `AbortError`.
   */
  tryPasswords(passwords: string[], options?: PasswordOptions): Promise<PasswordResult>;
  /** Those in this tab's memory, the likeliest first: for showing an original that is locked. */
  passwords(): Promise<string[]>;
  /** Drops them. What they opened stays searchable. */
  forgetPasswords(): Promise<void>;
}

export const PASSWORD_METHODS = methodsOf<PasswordApi>()(['tryPasswords', 'passwords', 'forgetPasswords']);
