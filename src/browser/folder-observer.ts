import type { FolderObserver, ObserverListener } from '../library/host/host.ts';

interface Change {
  type: 'appeared' | 'disappeared' | 'modified' | 'moved' | 'unknown' | 'errored';
  relativePathComponents: string[];
  relativePathMovedFrom?: string[] | null;
}

declare class FileSystemObserver {
  constructor(callback: (changes: Change[]) => void);
  observe(handle: FileSystemHandle, options: { recursive: boolean }): Promise<void>;
  disconnect(): void;
}

function pathsOf({ type, relativePathComponents, relativePathMovedFrom }: Change): string[] {
  if (type === 'unknown' || type === 'errored') return [''];
  return [relativePathComponents, relativePathMovedFrom].flatMap((names) => names?.join('/') ?? []);
}

export function observeFolder(
  folder: FileSystemDirectoryHandle,
  listener: ObserverListener,
): FolderObserver | undefined {
  if (!('FileSystemObserver' in self)) return undefined;
  let stopped = false;
  const observer = new FileSystemObserver((changes) => {
    if (changes.some(({ type }) => type === 'errored')) listener.failed();
    listener.changed(changes.flatMap(pathsOf));
  });
  return {
    // It fails past the system's limit of watched folders, for one.
    started: observer.observe(folder, { recursive: true }).then(() => void (stopped && observer.disconnect())),
    stop() {
      stopped = true;
      observer.disconnect();
    },
  };
}
