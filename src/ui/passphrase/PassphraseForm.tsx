import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isAbort, messageOf } from '../../document/errors.ts';
import { Button } from '../kit/Button.tsx';
import { Notice } from '../kit/states.tsx';
import { converted } from '../state/passphrase.ts';
import './passphrase.css';

const SHORTEST = 10;

export interface Typed {
  known: string;
  chosen: string;
}

interface PassphraseFormProps {
  /** The label of the field for a passphrase that exists. */
  known?: string;
  /** Asks for a new one, twice. */
  chooses?: boolean;
  /** The words on the button, and those shown while `run` runs. */
  action: string;
  working: string;
  run: (typed: Typed) => Promise<unknown>;
  onCancel?: () => void;
  children?: ComponentChildren;
}

const Field = (props: { label: string; name: string; kind: 'current' | 'new' }): VNode => (
  <label class="field">
    {props.label}
    <input type="password" name={props.name} autocomplete={`${props.kind}-password`} required />
  </label>
);

export function PassphraseForm(props: PassphraseFormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [{ working, fault }, setState] = useState<{ working?: boolean; fault?: string }>({});
  useLayoutEffect(() => {
    const first = form.current?.querySelector('input');
    // After the dialog around it has opened.
    if (!working) queueMicrotask(() => (first?.focus(), first?.select()));
  }, [working]);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const fields = new FormData(form.current ?? undefined);
    const [known, chosen, again] = ['known', 'chosen', 'again'].map((name) => (fields.get(name) ?? '') as string);
    if (props.chooses && [...chosen].length < SHORTEST)
      return setState({ fault: `Use at least ${SHORTEST} characters. Four or more random words are hard to guess.` });
    if (chosen !== again) return setState({ fault: 'The two passphrases differ.' });
    setState({ working: true });
    try {
      await props.run({ known, chosen });
      setState({});
    } catch (error) {
      setState({ fault: isAbort(error) ? undefined : messageOf(error) });
    } finally {
      converted.value = undefined;
    }
  }

  return (
    <form ref={form} class="stack passphrase-form" onSubmit={submit}>
      {props.children}
      <fieldset class="stack" disabled={working}>
        {props.known && <Field label={props.known} name="known" kind="current" />}
        {props.chooses && <Field label="New passphrase" name="chosen" kind="new" />}
        {props.chooses && <Field label="The same again" name="again" kind="new" />}
        {fault && (
          <div role="alert">
            <Notice tone="danger">{fault}</Notice>
          </div>
        )}
        {working && (
          <label class="field" aria-live="polite">
            {props.working}
            {converted.value === undefined ? <progress key="unknown" /> : <progress value={converted.value} />}
          </label>
        )}
        <div class="row dialog-actions">
          {props.onCancel && <Button onClick={props.onCancel}>Cancel</Button>}
          <Button type="submit" variant="primary">
            {props.action}
          </Button>
        </div>
      </fieldset>
    </form>
  );
}
