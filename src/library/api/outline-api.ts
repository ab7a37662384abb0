import { codeOf } from '../../document/errors.ts';
import { outlineOfFiles, outlineOnDisk } from '../folders/outline.ts';
import { FolderFiles } from '../reports/folder-files.ts';
import type { OutlineApi } from '../types/outline.ts';
import type { Needs } from './services.ts';

export function createOutlineApi({ reader, connections }: Needs<'reader' | 'connections'>): OutlineApi {
  return {
    async outline(name) {
      const folder = await reader.read(async (view) => view.folder(name));
      try {
        return await outlineOnDisk(await connections.sourceOf(folder), folder.excludes);
      } catch (error) {
        if (codeOf(error) !== 'folder-gone') throw error;
        const { files } = await reader.read((view) => FolderFiles.of(view, name));
        return outlineOfFiles(files.map(({ path }) => path));
      }
    },
  };
}
