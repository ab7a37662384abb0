import type { VNode } from 'preact';
import type { ProductionPlan, TaggedFile } from '../../library/types/onceover.ts';
import { isDisconnected, refreshFolder } from '../folders/add.ts';
import { plural } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { type Column, Table } from '../kit/Table.tsx';
import { folders } from '../state/library.ts';
import { TagBadges } from './TagBadge.tsx';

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

/** What must be known before a set is written. */
export function PlanSummary({ plan: { carried, split, disconnected } }: { plan: ProductionPlan }): VNode {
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
