// Saving a review, wherever that is offered.
import { Download, Upload } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { reviewRevision } from '../state/library.ts';
import { importReview, saveReview } from './exchange.ts';

export const ReviewFileButtons = (): VNode => (
  <>
    <Button icon={Download} onClick={saveReview}>
      Save the review
    </Button>
    <Button icon={Upload} onClick={importReview}>
      Import a review
    </Button>
  </>
);

interface AtStakeProps {
  /** Without one, the whole library. */
  folder?: string;
  /** What would become of it all. */
  fate: string;
  /** Shown only if there is something at stake. */
  children?: ComponentChildren;
}

/** For a dialog that asks before it takes away what the user has made. */
export function AtStake({ folder, fate, children }: AtStakeProps): VNode | null {
  const { value: size, error, loading } = useAsync(() => api.reviewSize(folder), [folder, reviewRevision.value]);
  if (!size && loading) return <p class="muted">Counting your tags and notes…</p>;
  const amounts = [
    size?.tagged && plural(size.tagged, 'tagged file'),
    size?.notes && plural(size.notes, 'note'),
    size?.searches && plural(size.searches, 'saved search', 'saved searches'),
  ].filter((amount) => typeof amount === 'string');
  if (amounts.length === 0 && !error) return null;
  return (
    <>
      <Notice tone="warning">
        <p>
          {error
            ? 'Your tags and notes could not be counted.'
            : `${folder ? 'This folder' : 'This library'} has ${new Intl.ListFormat('en-GB').format(amounts)}.`}{' '}
          {fate}
        </p>
        <button type="button" class="link" onClick={saveReview}>
          Save the review first
        </button>
      </Notice>
      {children}
    </>
  );
}
