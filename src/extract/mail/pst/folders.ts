import { u32 } from '../../office/bytes.ts';
import { faultOf, PstItem } from './item.ts';
import type { Nodes } from './nodes.ts';

const [STORE, ROOT] = [0x21, 0x122];
const [NAME, TOP, WASTEBASKET] = [0x3001, 0x35e0, 0x35e3];
const DEEPEST = 100;

export interface Folder {
  /** Ends in a slash, unless it is empty. */
  path: string;
  /** It is Deleted Items, or lies in it. */
  deleted: boolean;
}

/** None if it is missing or broken. That it is broken is noted. */
export async function itemAt(nodes: Nodes, id: number): Promise<PstItem | undefined> {
  const node = await nodes.find(id);
  return node && PstItem.open(nodes, node).catch((error) => void (nodes.fault = faultOf(error)));
}

/** Gives a folder by its id, with the path that Outlook shows. */
export async function openFolders(nodes: Nodes): Promise<(id: number) => Promise<Folder>> {
  const store = await itemAt(nodes, STORE);
  // An entry id ends in the id of its node.
  const [top, wastebasket] = await Promise.all(
    [TOP, WASTEBASKET].map(async (id) => store?.binary(id).then((entry) => entry && u32(entry, entry.length - 4))),
  );
  const known = new Map<number, Folder>();
  async function folderOf(id: number, depth = 0): Promise<Folder> {
    let folder = known.get(id);
    if (folder) return folder;
    const name = (await (await itemAt(nodes, id))?.text(NAME))?.replace(/[\\/]/g, ' ');
    if (id === top || id === ROOT || id === 0 || name === 'IPM_SUBTREE' || depth > DEEPEST) {
      folder = { path: '', deleted: false };
    } else {
      const parent = await folderOf((await nodes.find(id))?.parent ?? ROOT, depth + 1);
      folder = {
        path: `${parent.path}${name || `Folder ${id >>> 5}`}/`,
        deleted: parent.deleted || id === wastebasket,
      };
    }
    known.set(id, folder);
    return folder;
  }
  return folderOf;
}
