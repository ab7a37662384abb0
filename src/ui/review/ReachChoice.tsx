import type { VNode } from 'preact';
import type { Reach } from '../../library/types/onceover.ts';
import { Check } from './Check.tsx';

export const ReachChoice = ({ reach, set }: { reach: Reach; set: (reach: Reach) => void }): VNode => (
  <div class="checks">
    <Check on={reach.family} set={(family) => set({ ...reach, family })}>
      With families <span class="muted">each file’s mail, and all its attachments</span>
    </Check>
    <Check on={reach.copies} set={(copies) => set({ ...reach, copies })}>
      With copies <span class="muted">identical files anywhere in the library</span>
    </Check>
  </div>
);
