import { signal } from '@preact/signals';
import type { FolderOffer, Identification } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { folders } from '../state/library.ts';

export interface FolderQuestion {
  name: string;
  candidates: Identification['candidates'];
  /** A known folder's name, null for a new folder, or nothing if it is not to be read at all. */
  answer(as?: string | null): void;
}

/** The first is shown. */
export const folderQuestions = signal<FolderQuestion[]>([]);

/** The known folder that the offer stands for, or null. It asks when unsure. `meant`: the user chose it for this card. */
export async function whichFolder(offer: FolderOffer, meant?: string): Promise<string | null | undefined> {
  if (folders.value?.length === 0) return null;
  const { known, candidates: all } = await api.identify(offer);
  if (known !== undefined) return known;
  const ofCard = meant && (all.find(({ folder }) => folder === meant) ?? { folder: meant, there: 0, identical: 0 });
  if (ofCard && ofCard.identical >= 0.5) return meant;
  const candidates = ofCard ? [ofCard, ...all.filter((one) => one !== ofCard)] : all;
  if (candidates.length === 0) return null;
  return new Promise((resolve) => {
    const question: FolderQuestion = {
      name: offer.name,
      candidates,
      answer(as) {
        folderQuestions.value = folderQuestions.value.filter((other) => other !== question);
        resolve(as);
      },
    };
    folderQuestions.value = [...folderQuestions.value, question];
  });
}
