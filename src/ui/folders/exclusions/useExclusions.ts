import { useEffect, useMemo, useState } from 'preact/hooks';
import type { FolderInfo } from '../../../library/types/onceover.ts';
import type { FolderOutline } from '../../../library/types/outline.ts';
import { api } from '../../api.ts';
import { useAsync } from '../../kit/useAsync.ts';
import { toast } from '../../state/messages.ts';
import { belowTheFolder, type Effect, effectFinder } from './effects.ts';

/** Trying a pattern on a large folder takes longer than a key may. */
const PAUSE_MS = 200;

export interface Exclusions {
  outline?: FolderOutline;
  error?: unknown;
  effects: Effect[];
  /** The lines to save. Warns of each new one that does nothing. */
  settle(): Promise<string[]>;
}

export function useExclusions({ name, excludes }: FolderInfo, lines: string[]): Exclusions {
  const loading = useMemo(async () => {
    const outline = await api.outline(name);
    return { outline, effectsOf: effectFinder(name, outline.paths) };
  }, [name]);
  const { value, error } = useAsync(() => loading, [loading]);
  const [settled, setSettled] = useState(lines);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(lines), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [lines]);
  const effects = useMemo(() => value?.effectsOf(settled) ?? [], [value, settled]);

  async function settle(): Promise<string[]> {
    const kept = lines.filter((line) => line.trim());
    const isNew = (line: string): boolean => !excludes.includes(line);
    const trying = loading.then(
      ({ effectsOf }) => effectsOf(kept),
      (): Effect[] => [],
    );
    void trying.then((all) => {
      const idle = all.filter(({ line, paths }) => paths.length === 0 && isNew(line)).map(({ line }) => `“${line}”`);
      if (idle.length > 0) toast(`Nothing in ${name} matches ${idle.join(' or ')} at present.`, 'warning');
    });
    // The listing is waited for only where it may change what is saved.
    if (!kept.some((line) => belowTheFolder(line, name).length > 0)) return kept;
    const tried = await trying;
    return kept.map((line) => tried.find((effect) => effect.line === line)?.pattern ?? line);
  }
  return { outline: value?.outline, error, effects, settle };
}
