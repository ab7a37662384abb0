import type { VNode } from 'preact';
import { focusArea } from '../state/layout.ts';
import { runQuery } from '../state/route.ts';

export function Example({ query, meaning }: { query: string; meaning: string }): VNode {
  const run = (): void => {
    runQuery(query);
    focusArea('query');
  };
  return (
    <button type="button" class="menu-item example" onClick={run}>
      <code>{query}</code>
      <span>{meaning}</span>
    </button>
  );
}
