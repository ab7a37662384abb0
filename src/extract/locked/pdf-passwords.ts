import type { PDFDocumentLoadingTask } from 'pdfjs-dist';
import { encodingsOf } from './password-bytes.ts';
import type { Passwords } from './passwords.ts';

/** PDFDocEncoding from 0x80 on, up to where it agrees with Latin-1. */
const PDF_DOC_ENCODING = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\x9f€';

/** pdf.js encodes a password only for the newest cipher. For the others it takes each character for a byte. */
function spellingsOf(password: string): string[] {
  const ofPdf = [...password].map((character) =>
    PDF_DOC_ENCODING.includes(character) ? String.fromCharCode(0x80 + PDF_DOC_ENCODING.indexOf(character)) : character,
  );
  const others = encodingsOf(password).map((bytes) => String.fromCharCode(...bytes));
  return [...new Set([password, ofPdf.join(''), ...others])];
}

type Answer = (password: string | Error) => void;

/** Answers pdf.js for as long as it asks. True if it asked, and one fitted. The task tells how it ended. */
export async function answerWith(passwords: Passwords, task: PDFDocumentLoadingTask): Promise<boolean> {
  const nextQuestion = (): Promise<Answer | undefined> =>
    new Promise((resolve) => {
      task.onPassword = resolve;
      const ended = (): void => resolve(undefined);
      task.promise.then(ended, ended);
    });
  let answer = await nextQuestion();
  if (!answer) return false;
  try {
    const fitted = await passwords.find(async (password) => {
      for (const spelling of spellingsOf(password)) {
        const question = nextQuestion();
        answer?.(spelling);
        if (!(answer = await question)) return true;
      }
      return undefined;
    });
    return fitted ?? false;
  } finally {
    // Also after a cancel: a task that waits for an answer can never be closed.
    answer?.(new Error('No password fits.'));
  }
}
