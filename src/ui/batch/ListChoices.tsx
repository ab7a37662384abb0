import type { VNode } from 'preact';
import { plural } from '../kit/format.ts';
import { attempt } from '../state/messages.ts';
import { termsIn, widthOf } from './list-columns.ts';
import { choose, chooseSheet, loadList, type LoadedList } from './loaded-list.ts';

const ROWS_SHOWN = 4;
const MOST_COLUMNS = 30;
const MOST_SKIPPED = 12;

type Options = Array<[value: string, name: string]>;

const SEPARATORS: Options = [
  ['', 'None'],
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Bar'],
];
const ENCODINGS: Options = [
  ['utf-8', 'Unicode (UTF-8)'],
  ['utf-16le', 'Unicode (UTF-16)'],
  ['windows-1252', 'Western (Windows)'],
  ['macintosh', 'Western (Mac)'],
  ['cp850', 'Western (DOS)'],
  ['windows-1250', 'Central European'],
  ['windows-1257', 'Baltic'],
  ['windows-1254', 'Turkish'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-874', 'Thai'],
  ['shift_jis', 'Japanese'],
  ['gb18030', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['euc-kr', 'Korean'],
];

function Select(props: {
  label: string;
  options: Options;
  value: string | number;
  onChange: (value: string) => void;
}): VNode {
  const value = String(props.value);
  const options = props.options.some(([one]) => one === value) ? props.options : [...props.options, [value, value]];
  return (
    <label class="field">
      {props.label}
      <select value={value} onChange={({ currentTarget }) => props.onChange(currentTarget.value)}>
        {options.map(([one, name]) => (
          <option value={one}>{name}</option>
        ))}
      </select>
    </label>
  );
}

/** The start of a list as it was read, and the choices that change that. */
export function ListChoices({ list }: { list: LoadedList }): VNode {
  const { file, sheets, sheet, skip, column, encoding, separator } = list;
  const { rows } = sheets[sheet];
  const columns = Array.from({ length: Math.min(widthOf(rows), Math.max(MOST_COLUMNS, column + 1)) }, (_, n) => n);
  const nameOf = (n: number): string => rows[skip - 1]?.[n]?.slice(0, 30) || `Column ${n + 1}`;
  const skips = rows
    .slice(0, MOST_SKIPPED)
    .map((_, n): Options[number] => [`${n}`, n === 0 ? 'None' : plural(n, 'row')]);
  const readAgain = (change: object): void => void attempt(() => loadList(file, { encoding, separator, ...change }));
  return (
    <div class="list-choices" role="group" aria-label={`How ${file.name} was read`}>
      <p>
        Read {plural(termsIn(rows, list).length, 'term')} from <bdi>{file.name}</bdi>.
      </p>
      <div class="row">
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            options={sheets.map(({ name }, n) => [`${n}`, name])}
            value={sheet}
            onChange={(n) => chooseSheet(list, Number(n))}
          />
        )}
        {columns.length > 1 && (
          <Select
            label="Column"
            options={columns.map((n) => [`${n}`, nameOf(n)])}
            value={column}
            onChange={(n) => choose({ ...list, column: Number(n) })}
          />
        )}
        <Select label="Header" options={skips} value={skip} onChange={(n) => choose({ ...list, skip: Number(n) })} />
        {separator !== undefined && (
          <Select
            label="Separator"
            options={SEPARATORS}
            value={separator}
            onChange={(one) => readAgain({ separator: one })}
          />
        )}
        {encoding !== undefined && (
          <Select
            label="Encoding"
            options={ENCODINGS}
            value={encoding}
            onChange={(one) => readAgain({ encoding: one })}
          />
        )}
      </div>
      <div class="table-frame" role="group" aria-label="The first rows" tabIndex={0}>
        <table class="table">
          <tbody>
            {rows.slice(0, skip + ROWS_SHOWN).map((row, at) => (
              <tr>
                {columns.map((n) => (
                  <td class={at >= skip && n === column ? 'taken' : 'muted'}>
                    <bdi>{row[n]}</bdi>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
