import { computed } from '@preact/signals';
import { Folder, FolderPlus, Unplug, X } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { nameOf } from '../../document/file.ts';
import type { Facets } from '../../fields/hits.ts';
import type { FacetCount } from '../../search/types.ts';
import { chooseFolder, isDisconnected } from '../folders/add.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount } from '../kit/format.ts';
import { parentOf } from '../kit/paths.ts';
import { languageName, TypeIcon, typeName } from '../kit/vocabulary.tsx';
import { usePeople } from '../mail/usePeople.ts';
import { TagFilter } from '../review/slots.tsx';
import { folders } from '../state/library.ts';
import { query, route } from '../state/route.ts';
import { type Clock, clock, CLOCKS, setClock } from './clock.ts';
import { Histogram } from './Histogram.tsx';
import { filterOf, type FilterField } from './query-text.ts';
import { setFilter } from './set-filter.ts';
import './filters.css';

const CHOICES_AT_FIRST = 6;
const SIZES: Choice[] = [
  { value: '<100KB', name: 'Under 100 KB' },
  { value: '[100KB TO 10MB]', name: '100 KB to 10 MB' },
  { value: '>10MB', name: 'Over 10 MB' },
];

const FIELDS: FilterField[] = ['folder', 'type', 'from', 'to', 'when', 'modified', 'lang', 'size'];
// One signal each, so that a key which changes no filter draws nothing here.
const filters = new Map(
  FIELDS.map((field) => [field, computed(() => filterOf(query.value, field, route.value.legal))]),
);
const activeFilter = (field: FilterField): string | undefined => filters.get(field)?.value;

interface Choice {
  value: string;
  name: string;
  count?: number;
  icon?: VNode;
  nested?: boolean;
}

function Group(props: { title: string; field: FilterField; action?: VNode; children: ComponentChildren }): VNode {
  const { title, field } = props;
  return (
    <div role="group" aria-label={title}>
      <div class="filter-heading">
        <h2 class="caption grow">{title}</h2>
        {activeFilter(field) !== undefined && (
          <Button icon={X} label={`Clear the ${title.toLowerCase()} filter`} onClick={() => setFilter(field)} />
        )}
        {props.action}
      </div>
      {props.children}
    </div>
  );
}

function Choices({ field, choices }: { field: FilterField; choices: Choice[] }): VNode {
  const [all, setAll] = useState(false);
  const active = activeFilter(field);
  const folded = choices.length > CHOICES_AT_FIRST + 1;
  // Folded, picked folders come before the folders in them.
  const first = [...choices].sort((a, b) => Number(a.nested ?? 0) - Number(b.nested ?? 0)).slice(0, CHOICES_AT_FIRST);
  const shown = choices.filter((choice) => all || !folded || first.includes(choice) || choice.value === active);
  return (
    <>
      {shown.map(({ value, name, count, icon, nested }) => (
        <button
          key={value}
          type="button"
          class={nested ? 'choice nested' : 'choice'}
          aria-pressed={value === active}
          title={['folder', 'from', 'to'].includes(field) ? value : undefined}
          onClick={() => setFilter(field, value === active ? undefined : value)}
        >
          {icon}
          <span class="grow truncate">
            <bdi>{name}</bdi>
          </span>{' '}
          {count !== undefined && <span class="choice-count">{formatCount(count)}</span>}
        </button>
      ))}
      {folded && (
        <button type="button" class="choice muted" aria-expanded={all} onClick={() => setAll(!all)}>
          {all ? 'Fewer' : `${formatCount(choices.length - shown.length)} more`}
        </button>
      )}
    </>
  );
}

/** Every picked folder, each followed by the folders in it that have hits. */
function folderChoices(counts: FacetCount[], active: string | undefined): Choice[] {
  const countOf = (path: string): number | undefined => counts.find(({ value }) => value === path)?.count;
  return (folders.value ?? []).flatMap((folder) => {
    const Icon = isDisconnected(folder) ? Unplug : Folder;
    const inside = [...new Set([active ?? '', ...counts.map(({ value }) => value)])].filter((path) =>
      path.startsWith(`${folder.name}/`),
    );
    return [
      { value: folder.name, name: folder.name, count: countOf(folder.name), icon: <Icon size={16} aria-hidden /> },
      ...inside.map((path) => {
        const name = parentOf(path) === folder.name ? nameOf(path) : `${nameOf(parentOf(path))}/${nameOf(path)}`;
        return { value: path, name, count: countOf(path), nested: true };
      }),
    ];
  });
}

/** `Ada <>` is just those of that name who have no address, which are the ones counted. */
const personChoice = ({ value, count }: FacetCount): Choice => ({
  value: value.includes('@') ? value : `${value} <>`,
  name: value,
  count,
});

const ClockChoice = ({ shown }: { shown: Clock }): VNode => (
  <select
    class="quiet-select"
    aria-label="Dates are by"
    value={shown}
    onChange={({ currentTarget }) => setClock(shown, currentTarget.value as Clock)}
  >
    {Object.entries(CLOCKS).map(([value, { name }]) => (
      <option value={value}>{name}</option>
    ))}
  </select>
);

export function Filters({ facets }: { facets: Facets | undefined }): VNode {
  const types = (facets?.type ?? []).map((type) => ({
    ...type,
    name: typeName(type.value),
    icon: <TypeIcon type={type.value} />,
  }));
  const languages = (facets?.lang ?? [])
    .filter(({ value }) => value && value !== 'unknown')
    .map((lang) => ({ ...lang, name: languageName(lang.value) }));
  const people = usePeople(facets);
  // A range that was typed for the other time is shown all the same.
  const dates = ([clock.value, 'when', 'modified'] as const).find(activeFilter) ?? clock.value;
  const wanted = (field: FilterField, choices: unknown[] = []): boolean =>
    choices.length > 0 || activeFilter(field) !== undefined;
  return (
    <>
      <Group
        title="Folder"
        field="folder"
        action={<Button icon={FolderPlus} label="Add a folder" onClick={chooseFolder} />}
      >
        <Choices field="folder" choices={folderChoices(facets?.folder ?? [], activeFilter('folder'))} />
      </Group>
      <TagFilter />
      {wanted('type', types) && (
        <Group title="Type" field="type">
          <Choices field="type" choices={types} />
        </Group>
      )}
      {(['from', 'to'] as const).map(
        (role) =>
          wanted(role, people[role]) && (
            <Group title={role === 'from' ? 'From' : 'To'} field={role}>
              <Choices field={role} choices={(people[role] ?? []).map(personChoice)} />
            </Group>
          ),
      )}
      {(wanted(dates, facets?.whenMonth.slice(1)) || wanted(dates, facets?.month.slice(1)) || dates === 'modified') && (
        <Group title="Date" field={dates} action={<ClockChoice shown={dates} />}>
          <Histogram months={facets?.[CLOCKS[dates].facet] ?? []} field={dates} />
        </Group>
      )}
      {wanted('lang', languages) && (
        <Group title="Language" field="lang">
          <Choices field="lang" choices={languages} />
        </Group>
      )}
      {wanted('size', types) && (
        <Group title="Size" field="size">
          <Choices field="size" choices={SIZES} />
        </Group>
      )}
    </>
  );
}
