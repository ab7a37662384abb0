import type { ComponentChildren, VNode } from 'preact';

interface CheckProps {
  on: boolean | undefined;
  set: (on: boolean) => void;
  children: ComponentChildren;
}

export const Check = ({ on = false, set, children }: CheckProps): VNode => (
  <label class="check">
    <input type="checkbox" checked={on} onChange={({ currentTarget }) => set(currentTarget.checked)} />
    <span>{children}</span>
  </label>
);
