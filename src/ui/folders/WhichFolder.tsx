import type { VNode } from 'preact';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { folderQuestions, type FolderQuestion } from './which-folder.ts';

const MOST_CANDIDATES = 4;

function shareOf(share: number): string {
  if (share === 0 || share === 1) return share ? 'all' : 'none';
  return `about ${Math.min(99, Math.max(1, Math.round(share * 100)))}%`;
}

function likeness({ there, identical }: FolderQuestion['candidates'][number]): string {
  if (there === 0) return 'few or none are in the chosen folder';
  return `${shareOf(there)} are in the chosen folder by name, and ${shareOf(identical)} with the same content`;
}

export function WhichFolder(): VNode | null {
  const [question] = folderQuestions.value;
  if (!question) return null;
  const { name, candidates, answer } = question;
  return (
    <Dialog key={question} title={`Is “${name}” already in the library?`} onClose={() => answer()}>
      {candidates.slice(0, MOST_CANDIDATES).map((candidate) => (
        <div class="row" key={candidate.folder}>
          <p class="grow">
            Of the files known in{' '}
            <strong>
              <bdi>{candidate.folder}</bdi>
            </strong>
            , {likeness(candidate)}.
          </p>
          <Button onClick={() => answer(candidate.folder)}>Update {candidate.folder}</Button>
        </div>
      ))}
      <p class="muted small">
        This goes by a sample of its files. Updating keeps its name and settings, and drops from the index the files
        that are not in the chosen folder.
      </p>
      <div class="row dialog-actions">
        <Button onClick={() => answer()}>Cancel</Button>
        <Button variant="primary" onClick={() => answer(null)}>
          Add as another folder
        </Button>
      </div>
    </Dialog>
  );
}
