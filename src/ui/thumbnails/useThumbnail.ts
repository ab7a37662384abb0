import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import type { Hit } from '../../fields/hits.ts';
import { api } from '../api.ts';
import { isDisconnected, needsChoosingAgain } from '../folders/add.ts';
import { folderOf } from '../state/library.ts';

/** Each has a worker to itself, and a decoded photo in memory. */
const MADE_AT_ONCE = 2;

let making = 0;
const waiting: Array<() => void> = [];

async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (making < MADE_AT_ONCE) making++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else making--;
  }
}

interface Thumbnail {
  url?: string;
  lack?: { label: string; cause: string };
}

/** Those that are kept wait for none that is being made, and one that is scrolled away before its turn is never made. */
export function useThumbnail({ path, size, modified }: Hit): Thumbnail {
  const [thumbnail, setThumbnail] = useState<Thumbnail>({});
  const folder = folderOf(path);
  const isAway = !folder || isDisconnected(folder) || needsChoosingAgain(folder);
  useEffect(() => {
    let wanted = true;
    let url = '';
    async function load(): Promise<void> {
      const picture = (await api.keptThumbnail(path)) ?? (await inTurn(async () => wanted && api.thumbnail(path)));
      if (picture && wanted) setThumbnail({ url: (url = URL.createObjectURL(picture)) });
    }
    load().catch((error: unknown) => {
      const label = isAway ? 'Folder not connected' : 'No thumbnail';
      if (wanted) setThumbnail({ lack: { label, cause: messageOf(error) } });
    });
    return () => {
      wanted = false;
      URL.revokeObjectURL(url);
    };
  }, [path, size, modified, isAway]);
  return thumbnail;
}
