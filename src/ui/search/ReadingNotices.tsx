import type { VNode } from 'preact';
import { Notice } from '../kit/states.tsx';
import { navigate } from '../state/route.ts';
import { isPlainWords } from './query-text.ts';
import type { Results } from './results.ts';

/** How the query was read, and the ways to have it read otherwise. */
export function ReadingNotices({ shown }: { shown: Results }): VNode {
  const { reading, relaxed, looksLegal, hints = [], request } = shown;
  const told = reading && (request.search.legal || relaxed || !isPlainWords(request.query));
  return (
    <>
      {relaxed && (
        <Notice>
          These are the best matches for your question: a hit may lack some of its words.{' '}
          <button type="button" class="link" onClick={() => navigate({ all: true })}>
            Require all words
          </button>
        </Notice>
      )}
      {told && (
        <p class="reading muted small" title={reading}>
          Read as: <bdi>{reading}</bdi>
        </p>
      )}
      {hints.length > 0 && (
        <Notice tone="warning">
          {hints.map((hint) => (
            <p>{hint}</p>
          ))}
          {looksLegal && (
            <button type="button" class="link" onClick={() => navigate({ legal: true })}>
              Read it as legal syntax
            </button>
          )}
        </Notice>
      )}
    </>
  );
}
