export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The user, or a newer request, called it off. */
export const isAbort = (error: unknown): boolean => error instanceof Error && error.name === 'AbortError';

/** What a program may act on. Messages are for people, and may be reworded. */
export type ErrorCode =
  | 'code-not-loaded'
  | 'commit-conflict'
  | 'damaged-index'
  | 'folder-gone'
  | 'insecure-page'
  | 'locked'
  | 'missing-hash'
  | 'newer-format'
  | 'password-needed'
  | 'storage-failed'
  | 'storage-full'
  | 'unknown-file'
  | 'unknown-folder'
  | 'wrong-passphrase';

/** Between threads an error loses its class, but keeps its `code` and `detail`. */
export class CodedError extends Error {
  readonly code: ErrorCode;
  /** What the code is about, such as the hash that is missing. */
  readonly detail: string | undefined;

  constructor(code: ErrorCode, message: string, { detail, ...options }: ErrorOptions & { detail?: string } = {}) {
    super(message, options);
    this.code = code;
    this.detail = detail;
  }
}

export function codeOf(error: unknown): ErrorCode | undefined {
  // A DOMException has a number there.
  const { code } = error instanceof Error ? (error as { code?: unknown }) : {};
  return typeof code === 'string' ? (code as ErrorCode) : undefined;
}
