import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../api.ts';
import { Confirm } from '../kit/Dialog.tsx';
import { Check } from '../review/Check.tsx';
import { AtStake } from '../review/ReviewFile.tsx';
import { attempt, toast, withToast } from '../state/messages.ts';

export function RemoveFolder({ name, onClose }: { name: string; onClose: () => void }): VNode {
  const [forgetting, setForgetting] = useState(false);
  async function remove(): Promise<void> {
    await withToast(`Removing ${name}…`, () => api.removeFolder(name));
    if (forgetting) await api.forgetWaiting([name]);
    toast(`${name} was removed from the library.`);
  }
  const review = (
    <AtStake
      folder={name}
      fate={
        forgetting ? 'The tags and notes would be deleted.' : 'The tags and notes are kept, and wait for their files.'
      }
    >
      <Check on={forgetting} set={setForgetting}>
        Delete its tags and notes too
      </Check>
    </AtStake>
  );
  return (
    <Confirm
      title={`Remove ${name}?`}
      action="Remove"
      more={review}
      onConfirm={() => attempt(remove)}
      onClose={onClose}
    >
      Its text and words are deleted from this browser. The folder itself and its files stay as they are.
    </Confirm>
  );
}
