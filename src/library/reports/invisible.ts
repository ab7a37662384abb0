// Chromium leaves some names out when a directory handle is listed, and does not say so. These are its rules.

const FORBIDDEN_ANYWHERE = /["*:<>?\\|\p{Cc}\p{Cf}\p{Noncharacter_Code_Point}]/u;
const FORBIDDEN_AT_ENDS = /^[\p{White_Space}.~]|[\p{White_Space}.~]$/u;
const SHORTCUT = /\.(lnk|scf|url|\{[^.]*\})$/i;
const RESERVED = /^((con|prn|aux|nul|com[1-9]|lpt[1-9]|clock\$)(\..*)?|desktop\.ini|thumbs\.db|conin\$|conout\$)$/i;
const HIDDEN_ON_WINDOWS = /\.(dll|ini|cfg)$/i;

const runsOnWindows = (): boolean => typeof navigator !== 'undefined' && navigator.userAgent.includes('Windows');

/** Whether a directory handle hides this path, for its own name or for that of a folder above it. */
export function isInvisible(relativePath: string, windows: boolean = runsOnWindows()): boolean {
  return relativePath.split('/').some(isInvisibleName) || (windows && HIDDEN_ON_WINDOWS.test(relativePath));
}

function isInvisibleName(name: string): boolean {
  const afterOneDot = name.startsWith('.') ? name.slice(1) : name;
  return (
    FORBIDDEN_ANYWHERE.test(name) || FORBIDDEN_AT_ENDS.test(afterOneDot) || SHORTCUT.test(name) || RESERVED.test(name)
  );
}
