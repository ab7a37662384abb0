import { Paperclip } from 'lucide-preact';
import type { VNode } from 'preact';
import { MEMBER_SEPARATOR, nameOf } from '../../document/file.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { formatCount, plural } from '../kit/format.ts';
import { PathLink } from '../kit/PathLink.tsx';
import { Table } from '../kit/Table.tsx';
import { openPath } from '../state/route.ts';

const MOST_CHIPS = 5;

export function MemberTable({ file: { path, members } }: { file: FileDetails }): VNode {
  const cell = (member: string): VNode => (
    <PathLink path={member}>{member.slice(path.length + MEMBER_SEPARATOR.length)}</PathLink>
  );
  return (
    <Table
      label="Files inside"
      columns={[{ heading: `${plural(members.length, 'file')} inside`, cell }]}
      rows={members}
    />
  );
}

export function Attachments({ members, onMore }: { members: string[]; onMore: () => void }): VNode {
  return (
    <div class="row attachments" role="group" aria-label="Attachments">
      {members.slice(0, MOST_CHIPS).map((member) => (
        <button type="button" class="chip" onClick={() => openPath(member)}>
          <Paperclip size={13} aria-hidden />
          <bdi class="truncate">{nameOf(member)}</bdi>
        </button>
      ))}
      {members.length > MOST_CHIPS && (
        <button type="button" class="chip" onClick={onMore}>
          {formatCount(members.length - MOST_CHIPS)} more
        </button>
      )}
    </div>
  );
}
