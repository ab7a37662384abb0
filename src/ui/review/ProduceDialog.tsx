import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { isAbort, messageOf } from '../../document/errors.ts';
import type { ProductionProgress, ProductionResult, Reach } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { formatCount, formatSize, plural } from '../kit/format.ts';
import { saveStream } from '../kit/save.ts';
import { Failure, Loading, Notice } from '../kit/states.tsx';
import { Table } from '../kit/Table.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { busy, folders, reviewRevision, revision } from '../state/library.ts';
import { toast } from '../state/messages.ts';
import { Check } from './Check.tsx';
import { planFor, PlanSummary } from './PlanSummary.tsx';
import { ReachChoice } from './ReachChoice.tsx';
import type { Target } from './target.ts';

type Stage =
  | { is: 'choosing'; error?: unknown }
  | { is: 'writing'; progress?: ProductionProgress }
  | { is: 'written'; result: ProductionResult };

/** The next set of this visit goes on where the last one ended. */
let numbering = { prefix: 'DOC', first: '1' };

function Writing({ progress, cancel }: { progress?: ProductionProgress; cancel: () => void }): VNode {
  return (
    <>
      <progress aria-label="Writing the set" value={progress?.bytesDone ?? 0} max={progress?.bytesTotal || 1} />
      <p>
        {progress
          ? `${formatCount(progress.filesDone)} of ${plural(progress.filesTotal, 'file')}, ${formatSize(progress.bytesDone)} of ${formatSize(progress.bytesTotal)}`
          : 'Starting…'}
      </p>
      <div class="row dialog-actions">
        <Button onClick={cancel}>Cancel</Button>
      </div>
    </>
  );
}

function Written({ result: { written, skipped }, onClose }: { result: ProductionResult; onClose: () => void }): VNode {
  return (
    <>
      <div role="alert">
        <Notice tone={skipped.length > 0 ? 'warning' : 'success'}>
          The set holds {plural(written, 'file')}.{' '}
          {skipped.length > 0 &&
            `${plural(skipped.length, 'file was', 'files were')} skipped, and no other has the number. `}
          The next free number is {numbering.first}.
        </Notice>
      </div>
      {skipped.length > 0 && (
        <Table
          label="Skipped files"
          rows={skipped}
          columns={[
            { heading: 'Skipped', cell: ({ path }) => <bdi class="reason">{path}</bdi> },
            { heading: 'Why', cell: ({ reason }) => reason },
          ]}
        />
      )}
      <div class="row dialog-actions">
        <Button onClick={onClose}>Done</Button>
      </div>
    </>
  );
}

export function ProduceDialog({ target, onClose }: { target: Target; onClose: () => void }): VNode {
  const [reach, setReach] = useState<Reach>({});
  const [options, setOptions] = useState({ ...numbering, tags: false, notes: false });
  const [stage, setStage] = useState<Stage>({ is: 'choosing' });
  /** The carried files as they were listed when the user accepted them. */
  const [accepted, setAccepted] = useState<string>();
  const writing = useRef<AbortController>(undefined);
  useEffect(() => () => writing.current?.abort(), []);
  const planned = useAsync(
    () => planFor(target, reach),
    [reach, revision.value, reviewRevision.value, busy.value, folders.value],
  );
  const plan = planned.value;
  const carried = JSON.stringify(plan?.carried);
  const ready =
    plan?.paths.length &&
    !planned.loading &&
    !plan.disconnected.length &&
    (!plan.carried.length || accepted === carried);
  const set = (change: Partial<typeof options>): void => setOptions({ ...options, ...change });

  async function produce(event: Event): Promise<void> {
    event.preventDefault();
    if (!ready) return;
    const { signal } = (writing.current = new AbortController());
    const [{ prefix }, first] = [options, Number(options.first)];
    const onProgress = (progress: ProductionProgress): void =>
      setStage((now) => (now.is === 'writing' ? { is: 'writing', progress } : now));
    try {
      let result: ProductionResult | undefined;
      await saveStream(`${prefix || 'set'}-${first}.zip`, async (to) => {
        setStage({ is: 'writing' });
        result = await api.produce(plan.paths, to, { ...options, first, signal, onProgress });
      });
      numbering = { prefix, first: `${first + plan.paths.length}` };
      if (result) setStage({ is: 'written', result });
    } catch (error) {
      if (signal.aborted) toast('The set was cancelled, and nothing of it is saved.', 'info');
      setStage({ is: 'choosing', error: isAbort(error) ? undefined : error });
    }
  }

  return (
    <Dialog title={`Produce ${target.name}`} onClose={onClose}>
      {stage.is === 'writing' && <Writing progress={stage.progress} cancel={() => writing.current?.abort()} />}
      {stage.is === 'written' && <Written result={stage.result} onClose={onClose} />}
      {stage.is === 'choosing' && (
        <form class="stack produce" onSubmit={produce}>
          <p class="muted">One zip of the numbered originals, with their text, an index, a load file and hashes.</p>
          <ReachChoice reach={reach} set={setReach} />
          {plan ? (
            <PlanSummary plan={plan} />
          ) : planned.error ? (
            <Failure error={planned.error} retry={planned.retry} />
          ) : (
            <Loading>Looking at what would go out…</Loading>
          )}
          {busy.value && <Notice>A scan is under way, so the set may lack files that it has yet to read.</Notice>}
          <div class="row">
            <label class="field">
              Prefix
              <input
                type="text"
                pattern="([\p{L}\p{N}_][\p{L}\p{N}_\-]*)?"
                maxLength={40}
                title="Letters, digits, - and _"
                value={options.prefix}
                onInput={({ currentTarget }) => set({ prefix: currentTarget.value })}
              />
            </label>
            <label class="field">
              First number
              <input
                type="number"
                min={1}
                required
                value={options.first}
                onInput={({ currentTarget }) => set({ first: currentTarget.value })}
              />
            </label>
          </div>
          <div class="checks">
            <Check on={options.tags} set={(tags) => set({ tags })}>
              Put my tags into the index
            </Check>
            <Check on={options.notes} set={(notes) => set({ notes })}>
              Put my notes into the index
            </Check>
            {plan && plan.carried.length > 0 && (
              <Check on={accepted === carried} set={(on) => setAccepted(on ? carried : undefined)}>
                <strong>Let {plural(plan.carried.length, 'file')} that I did not choose go out too</strong>
              </Check>
            )}
          </div>
          {stage.error !== undefined && <Notice tone="danger">{messageOf(stage.error)}</Notice>}
          <div class="row dialog-actions">
            <Button onClick={onClose}>Cancel</Button>
            <Button type="submit" variant="primary" disabled={!ready}>
              {plan ? `Produce ${plural(plan.paths.length, 'file')} (${formatSize(plan.bytes)})` : 'Produce'}
            </Button>
          </div>
        </form>
      )}
    </Dialog>
  );
}
