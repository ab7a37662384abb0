import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { api } from '../api.ts';
import { useAsync } from '../kit/useAsync.ts';
import { Example } from './Example.tsx';

/** An example of every field, as the schema declares them. */
export function FieldHelp(): VNode {
  const [open, setOpen] = useState(false);
  const { value: fields = [] } = useAsync(async () => (open ? api.fields() : []), [open]);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>All fields and filters</summary>
      {fields.map(({ help }) => help && <Example query={help[0]} meaning={help[1]} />)}
    </details>
  );
}
