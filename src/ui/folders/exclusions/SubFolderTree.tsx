import { ChevronDown, ChevronRight } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../../ingest/group-by.ts';
import { excludesOf, patternFor } from '../../../library/folders/excludes.ts';
import { Button } from '../../kit/Button.tsx';
import { formatCount } from '../../kit/format.ts';
import type { Effect } from './effects.ts';

const AT_A_TIME = 200;

interface TreeProps {
  paths: readonly string[];
  lines: string[];
  effects: Effect[];
  onChange: (lines: string[]) => void;
}

const parentOf = (folder: string): string => folder.slice(0, folder.lastIndexOf('/') + 1);

/** A tick is a line among the patterns, so the two never disagree. */
export function SubFolderTree({ paths, lines, effects, onChange }: TreeProps): VNode {
  const children = useMemo(
    () =>
      groupBy(
        paths.filter((path) => path.endsWith('/')).map((path) => path.slice(0, -1)),
        parentOf,
      ),
    [paths],
  );
  /** By the open sub-folder, how many of its own show. */
  const [open, setOpen] = useState<ReadonlyMap<string, number>>(new Map([['', AT_A_TIME]]));
  const show = (parent: string, count: number): void => setOpen(new Map(open).set(parent, count));
  const patternOf = (line: string): string => effects.find((effect) => effect.line === line)?.pattern ?? line;
  const excludes = excludesOf(lines.map(patternOf));

  const item = (folder: string): VNode => {
    const name = folder.slice(parentOf(folder).length);
    const isOut = excludes(folder, true);
    const isOnlyFor = (line: string): boolean =>
      line === patternFor(folder) ||
      effects.some((effect) => effect.line === line && effect.paths.join() === `${folder}/`);
    const others = lines.filter((line) => !isOnlyFor(line));
    const byOthers = isOut && excludesOf(others.map(patternOf))(folder, true);
    const isOpen = !isOut && Boolean(open.get(`${folder}/`));
    return (
      <li key={folder}>
        <div class="row">
          <Button
            variant="quiet"
            class={isOut || !children.has(`${folder}/`) ? 'leaf' : ''}
            icon={isOpen ? ChevronDown : ChevronRight}
            label={`Sub-folders of ${name}`}
            aria-expanded={isOpen}
            onClick={() => show(`${folder}/`, isOpen ? 0 : AT_A_TIME)}
          />
          <label class="check" title={byOthers ? 'A wider pattern leaves it out' : undefined}>
            <input
              type="checkbox"
              checked={isOut}
              disabled={byOthers}
              onChange={() => onChange(isOut ? others : [...lines.filter((line) => line.trim()), patternFor(folder)])}
            />
            <bdi>{name}</bdi>
          </label>
        </div>
        {isOpen && list(`${folder}/`)}
      </li>
    );
  };
  const list = (parent: string): VNode => {
    const [all, shown] = [children.get(parent) ?? [], open.get(parent) ?? 0];
    return (
      <ul class="plain-list">
        {all.slice(0, shown).map(item)}
        {all.length > shown && (
          <li>
            <Button variant="quiet" onClick={() => show(parent, shown + AT_A_TIME)}>
              {formatCount(all.length - shown)} more
            </Button>
          </li>
        )}
      </ul>
    );
  };
  return children.size > 0 ? <div class="sub-folders">{list('')}</div> : <p class="muted">It has no sub-folders.</p>;
}
