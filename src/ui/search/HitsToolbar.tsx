import { useComputed } from '@preact/signals';
import { Braces, Download, EyeOff, Funnel, Images, PackageOpen, Sheet, Table2, TextQuote } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { MenuItem, Popover } from '../kit/Popover.tsx';
import { withReview } from '../review/slots.tsx';
import { attempt } from '../state/messages.ts';
import { asGrid, asTable } from '../state/preferences.ts';
import { navigate, route } from '../state/route.ts';
import { orderOf, ORDERS, SWITCHES, type Switch } from '../state/search.ts';
import type { ExportFormat } from './export-hits.ts';
import { hasPictures, hitLayout } from './hit-layout.ts';
import { request, results, type Results } from './results.ts';

function SortMenu(): VNode {
  const browsing = useComputed(() => request.value.options.browse).value;
  const current = useComputed(() => {
    const { options } = request.value;
    const order = options.sort === 'date' ? 'when' : options.sort;
    return orderOf(order, options.reverse);
  }).value;
  const orders = ORDERS.includes(current) ? ORDERS : [...ORDERS, current];
  function onChange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const [, sort, reverse] = orders[currentTarget.selectedIndex];
    navigate({ sort, reverse });
  }
  return (
    <select class="quiet-select" aria-label="Sort" value={current[0]} onChange={onChange}>
      {orders.map(([name, sort]) => (
        <option value={name} disabled={sort === 'relevance' && browsing}>
          {name}
        </option>
      ))}
    </select>
  );
}

function LayoutSwitches(): VNode {
  const layout = hitLayout.value;
  function toggleTable(): void {
    asTable.value = layout === 'table' ? [] : ['on'];
    asGrid.value = [];
  }
  return (
    <>
      <Button icon={Table2} label="Show as a table" aria-pressed={layout === 'table'} onClick={toggleTable} />
      {hasPictures.value && (
        <Button
          icon={Images}
          label="Show as thumbnails"
          aria-pressed={layout === 'grid'}
          onClick={() => (asGrid.value = layout === 'grid' ? [] : ['on'])}
        />
      )}
    </>
  );
}

function Toggle(props: { option: Switch; hint: string }): VNode {
  const on = useComputed(() => route.value[props.option]).value;
  return (
    <button
      type="button"
      class="chip"
      aria-pressed={on}
      title={props.hint}
      onClick={() => navigate({ ...(props.option === 'any' && { all: false }), [props.option]: !on })}
    >
      {SWITCHES[props.option]}
    </button>
  );
}

const save = (format: ExportFormat) => () =>
  attempt(async () => {
    const shown = results.value;
    if (shown) await (await import('./export-hits.ts')).exportHits(shown.request, format);
  });

const saveMatches = (): Promise<void> =>
  attempt(async () => {
    const shown = results.value;
    if (shown) await (await import('./export-matches.ts')).exportMatches(shown.request);
  });

/** New hits do not draw these again. */
const Tools = (): VNode =>
  useMemo(
    () => (
      <>
        <SortMenu />
        <LayoutSwitches />
        <Button class="filters-button" icon={Funnel} label="Filters" popovertarget="filters" />
        <Popover icon={Download} label="Export hits" width={240}>
          <MenuItem icon={Sheet} onClick={save('csv')}>
            All hits as CSV
          </MenuItem>
          <MenuItem icon={Braces} onClick={save('jsonl')}>
            All hits as JSON Lines
          </MenuItem>
          <MenuItem icon={TextQuote} onClick={saveMatches}>
            Every match as CSV
          </MenuItem>
          <MenuItem icon={PackageOpen} onClick={() => withReview((review) => review.askForProduction())}>
            Produce a set…
          </MenuItem>
          <MenuItem icon={EyeOff} onClick={() => withReview((review) => review.saveWithheldLog(request.value))}>
            Log of withheld files
          </MenuItem>
        </Popover>
      </>
    ),
    [],
  );

const hasMail = ({ facets, pages }: Results): boolean =>
  facets?.type.some(({ value }) => value === 'mail') || [...pages.values()].flat().some(({ fields }) => fields?.parent);

export function HitsToolbar({ shown }: { shown: Results }): VNode {
  const { legal, all } = shown.request.search;
  const counting = shown.request.options.collapse
    ? 'Files inside archives and mail count too, and identical files count once'
    : 'Files inside archives and mail count too, and so does every copy';
  return (
    <div class="hits-toolbar">
      <div class="row">
        <h2 class="grow truncate" title={counting}>
          {shown.error ? 'Not searched' : plural(shown.total, shown.request.query.trim() ? 'hit' : 'file')}
        </h2>
        <Tools />
      </div>
      <div class="row">
        {!legal && <Toggle option="exact" hint="No other forms of a word: run, but not runs or running" />}
        {!legal && <Toggle option="any" hint="Files with any of the words, not only those with all" />}
        {!legal && all && <Toggle option="all" hint="Only files with every word, also for a question" />}
        <Toggle option="copies" hint="List identical files one by one, not as one hit" />
        {(shown.request.search.family || hasMail(shown)) && (
          <Toggle option="family" hint="Add each hit’s mail, and all that mail’s attachments" />
        )}
        {legal && <Toggle option="legal" hint="As in dtSearch and Westlaw: terminat! w/5 agreement and not draft" />}
      </div>
    </div>
  );
}
