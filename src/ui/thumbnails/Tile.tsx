import type { VNode } from 'preact';
import { nameOf } from '../../document/file.ts';
import type { LibraryHit } from '../../library/types/onceover.ts';
import { formatDate, plural } from '../kit/format.ts';
import { Marked } from '../kit/Marked.tsx';
import { isProblem, STATUS_NAMES, TypeIcon } from '../kit/vocabulary.tsx';
import { RowTags } from '../review/slots.tsx';
import { clock } from '../search/clock.ts';
import { open } from '../search/selection.ts';
import { useThumbnail } from './useThumbnail.ts';

function Thumbnail({ hit }: { hit: LibraryHit }): VNode | undefined {
  const { url, lack } = useThumbnail(hit);
  if (url) return <img src={url} alt="" draggable={false} />;
  return (
    lack && (
      <span class="tile-lack muted small" title={lack.cause}>
        <TypeIcon type="image" size={28} />
        {lack.label}
      </span>
    )
  );
}

export function Tile({ hit }: { hit: LibraryHit }): VNode {
  const { path, type, status, copies, marks } = hit;
  const name = nameOf(path);
  return (
    <div class="hit tile" title={path} onClick={() => open(hit)}>
      <div class="tile-picture">
        {type === 'image' ? <Thumbnail key={path} hit={hit} /> : <TypeIcon type={type} size={28} />}
        <RowTags path={path} />
      </div>
      <bdi class="truncate">
        <Marked text={name} marks={marks?.path ?? []} offset={path.length - name.length} />
      </bdi>
      <span class="truncate muted small">
        {isProblem(status) ? STATUS_NAMES[status] : formatDate(hit[clock.value])}
        {copies.length > 0 && ` · +${plural(copies.length, 'copy', 'copies')}`}
      </span>
    </div>
  );
}
