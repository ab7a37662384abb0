import { Places, type Place } from '../../document/places.ts';
import type { Span } from '../../document/structure.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { api } from '../api.ts';

/** A file with all that is stored about the shape of its text. */
export interface Outline {
  file: FileDetails;
  places: Places;
  spans: Span[];
}

export async function outlineOf(file: FileDetails): Promise<Outline> {
  const { places, spans } = await api.structure(file.path);
  return { file, places: new Places(places), spans };
}

export const hasPlace = ({ places }: Outline, key: keyof Place): boolean =>
  places.runs.some(([place]) => place[key] !== undefined);
