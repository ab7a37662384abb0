import { plainNumber } from '../office/cell-values.ts';
import { booleanText } from '../office/sheet.ts';
import { dateText, durationText, type Cell, type Table } from './tables.ts';
import { childOf, descendantsOf, elementsIn, type Element } from './xml-tree.ts';

/** A cell may say how far it lies from the last, in a grid of this width. */
const STEP_COLUMNS = 256;

const flatText = (element: Element): string =>
  element.children
    .map((child) => (typeof child === 'string' ? child : /br$|^tab$/.test(child.name) ? ' ' : flatText(child)))
    .join('');

const paragraphsIn = (element: Element | undefined): string =>
  descendantsOf(element, 'p')
    .map((paragraph) => flatText(paragraph).trim())
    .join('\n');

/** iWork '08 has long names for cells, and '09 short ones. */
function valueOf(cell: Element): string {
  const { name, attributes } = cell;
  const result = childOf(cell, 'r') ?? childOf(cell, 'result-cell');
  if (result) return valueOf(elementsIn(result).find((child) => /^r[a-z]$|-cell$/.test(child.name)) ?? result);
  if (name === 'pm') {
    const chosen = childOf(cell, 'proxied-cell-ref')?.attributes.IDREF;
    const choice = elementsIn(childOf(cell, 'menu-choices')).find((each) => each.attributes.ID === chosen);
    return choice ? valueOf(choice) : '';
  }
  const text = childOf(cell, 'ct') ?? childOf(cell, 'cell-text');
  if (text) return text.attributes.s ?? text.attributes.string ?? paragraphsIn(text);
  if (attributes['cell-date']) return dateText(Number(attributes['cell-date']));
  if (attributes.du) return durationText(Number(attributes.du));
  const value = attributes.v ?? attributes.value;
  if (value === undefined) return '';
  if (/^(cb|rb|b)$|bool/.test(name)) return booleanText(value === 'true' || value === '1');
  return Number.isNaN(Number(value)) ? value : plainNumber(Number(value));
}

function* cellsOf(grid: Element | undefined): Generator<Cell> {
  const width = Number(grid?.attributes.numcols) || STEP_COLUMNS;
  let [row, column] = [0, -1];
  for (const cell of elementsIn(childOf(grid, 'datasource'))) {
    const { ct, col, row: ownRow } = cell.attributes;
    const [step, givenRow, givenColumn] = [ct, ownRow, col].map((number) =>
      /^\d{1,9}$/.test(number ?? '') ? Number(number) : -1,
    );
    if (givenRow >= 0 && givenColumn >= 0) [row, column] = [givenRow, givenColumn];
    else if (step >= 0) {
      column = Math.max(column, 0) + step;
      row += Math.floor(column / STEP_COLUMNS);
      column %= STEP_COLUMNS;
    } else if (++column >= width) [row, column] = [row + 1, 0];
    yield { row: row + 1, column: column + 1, text: valueOf(cell) };
  }
}

export const tableOf = (model: Element): Table => ({
  name: model.attributes.name ?? '',
  cells: cellsOf(childOf(model, 'grid')),
});
