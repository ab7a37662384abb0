import { ArrowLeft, Copy, Download, Ellipsis, ExternalLink, FolderSearch, Hash, StickyNote, Tag } from 'lucide-preact';
import type { VNode } from 'preact';
import { nameOf, outermostPath } from '../../document/file.ts';
import { credibleTitle } from '../../document/title.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { isDisconnected } from '../folders/add.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { parentOf } from '../kit/paths.ts';
import { MenuItem, Popover } from '../kit/Popover.tsx';
import { TypeIcon } from '../kit/vocabulary.tsx';
import { FileReview, withReview } from '../review/slots.tsx';
import { closePreview } from '../search/selection.ts';
import { setFilter } from '../search/set-filter.ts';
import { focusArea, sideBySide } from '../state/layout.ts';
import { folderOf, isScanning, until } from '../state/library.ts';
import { attempt, copyText } from '../state/messages.ts';
import { FullWindowButton } from './FullWindow.tsx';
import { openOriginal, saveOriginal } from './original.ts';

export function backToHits(): void {
  if (!sideBySide.value) closePreview();
  focusArea('hits');
}

function Actions({ file }: { file: FileDetails }): VNode {
  const { path } = file;
  const { sha256 } = file.hashes;
  const connected = (action: () => Promise<void>) => () =>
    attempt(async () => {
      const folder = folderOf(path);
      // The rescan that follows may be long, and the file can be had as soon as it has begun.
      if (folder && isDisconnected(folder)) {
        await Promise.race([api.reconnect(folder.name), until(() => isScanning(folder.name))]);
      }
      await action();
    });
  return (
    <>
      <Button icon={ExternalLink} title="Open the original" onClick={connected(() => openOriginal(file))}>
        Open
      </Button>
      <Button
        icon={Tag}
        label="Tag this file"
        aria-keyshortcuts="t"
        onClick={() => withReview((review) => review.askForTags(path))}
      />
      <Popover icon={Ellipsis} label="More actions" width={230}>
        <MenuItem icon={StickyNote} onClick={() => withReview((review) => review.askForNote())}>
          Add a note
        </MenuItem>
        <MenuItem icon={Download} onClick={connected(() => saveOriginal(path))}>
          Save a copy
        </MenuItem>
        <MenuItem icon={Copy} onClick={() => copyText('Path', path)}>
          Copy the path
        </MenuItem>
        {sha256 && (
          <MenuItem icon={Hash} onClick={() => copyText('SHA-256', sha256)}>
            Copy the SHA-256
          </MenuItem>
        )}
        <MenuItem icon={FolderSearch} onClick={() => setFilter('folder', parentOf(outermostPath(path, file.depth)))}>
          Search in this folder
        </MenuItem>
      </Popover>
    </>
  );
}

export function PreviewHeader({ path, file }: { path: string; file: FileDetails | undefined }): VNode {
  return (
    <>
      <div class="preview-header">
        {sideBySide.value ? (
          <TypeIcon type={file?.type ?? 'other'} size={22} />
        ) : (
          <Button icon={ArrowLeft} label="Back to the hits" onClick={backToHits} />
        )}
        <div class="grow">
          <h2 class="truncate" title={file?.title}>
            <bdi>{(file && credibleTitle(file)) ?? nameOf(path)}</bdi>
          </h2>
          <p class="hit-path truncate" title={path}>
            <bdi>{path}</bdi>
          </p>
        </div>
        {file && <Actions file={file} />}
        {sideBySide.value && <FullWindowButton />}
      </div>
      <FileReview path={path} />
    </>
  );
}
