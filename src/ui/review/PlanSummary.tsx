import type { VNode } from 'preact';
import type { ProductionPlan, Reach, TaggedFile } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { isDisconnected, refreshFolder } from '../folders/add.ts';
import { plural } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { type Column, Table } from '../kit/Table.tsx';
import { folders } from '../state/library.ts';
import { TagBadges } from './TagBadge.tsx';
import { pathsOf, type Target } from './target.ts';

const columnsFor = (heading: string): Column<TaggedFile>[] => [
  { heading, cell: ({ path }) => <bdi class="reason">{path}</bdi> },
  { heading: 'Tags', cell: ({ tags }) => <TagBadges names={tags} /> },
];

/** A long table shows its first rows, and a tag is the likeliest sign that a file must not go out. */
const taggedFirst = (files: TaggedFile[]): TaggedFile[] =>
  files.toSorted((a, b) => Number(b.tags.length > 0) - Number(a.tags.length > 0));

function TagCounts({ files }: { files: TaggedFile[] }): VNode {
  const counts = new Map<string, number>();
  for (const tag of files.flatMap(({ tags }) => tags)) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return <>{[...counts].map(([tag, count]) => ` “${tag}” is on ${plural(count, 'file')}.`)}</>;
}

/** With the tags of its files, and apart from them those that were brought in as family or copies. */
export interface ReviewedPlan extends ProductionPlan {
  files: TaggedFile[];
  brought: TaggedFile[];
}

export async function planFor(target: Target, reach: Reach): Promise<ReviewedPlan> {
  const chosen = new Set(await pathsOf(target));
  const plan = await api.planProduction([...chosen], reach);
  const files = await api.reviewOf(plan.paths);
  return { ...plan, files, brought: files.filter(({ path }) => !chosen.has(path)) };
}

/** What must be known before a set is written. */
export function PlanSummary({ plan }: { plan: ReviewedPlan }): VNode {
  const { files, brought, carried, split, disconnected } = plan;
  return (
    <>
      {(folders.value ?? [])
        .filter(({ name }) => disconnected.includes(name))
        .map((folder) => (
          <Notice key={folder.name} tone="danger">
            The originals in <bdi>{folder.name}</bdi> cannot be reached.{' '}
            <button type="button" class="link" onClick={() => refreshFolder(folder)}>
              {folder.connection === 'snapshot' && !isDisconnected(folder) ? 'Choose the folder again' : 'Reconnect'}
            </button>
          </Notice>
        ))}
      <p>
        The set has {plural(files.length, 'file')}.<TagCounts files={files} />
      </p>
      {brought.length > 0 && (
        <>
          <Notice tone="warning">
            Families and copies bring in {plural(brought.length, 'more file')}.<TagCounts files={brought} />
          </Notice>
          <Table label="Brought in" columns={columnsFor('Brought in')} rows={taggedFirst(brought)} />
        </>
      )}
      {carried.length > 0 && (
        <>
          <Notice tone="danger">
            {plural(carried.length, 'file')} that you did not choose would go out inside a mail or an archive that you
            did.
            <TagCounts files={carried} />
          </Notice>
          <Table label="Carried but not chosen" columns={columnsFor('Would go out too')} rows={taggedFirst(carried)} />
        </>
      )}
      {split.length > 0 && (
        <>
          <Notice tone="warning">
            {plural(split.length, 'family is', 'families are')} split: only a part of a mail and its attachments is
            chosen.
          </Notice>
          <Table
            label="Left out of their families"
            columns={columnsFor('Gets no number')}
            rows={taggedFirst(split.flatMap(({ left }) => left))}
          />
        </>
      )}
    </>
  );
}
