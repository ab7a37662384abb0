import type { ExtractContext, Part, Source } from '../types.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { readFlatDocument, readFlatMetadata } from './flat-document.ts';
import { readableDate } from './cell-values.ts';
import { NumberFormats } from './number-formats.ts';
import { booleanText, headerText, Sheet } from './sheet.ts';
import { TextFlow } from './text-flow.ts';
import { attribute, isTrue, type Attributes } from './xml-handlers.ts';

const NAMED_FORMATS = new Map(
  Object.entries({ Percent: '0.00%', Fixed: '0.00', Standard: '#,##0.00', Currency: '#,##0.00' }),
);
/** The day that Excel gives to a time without a date. */
const NO_DAY = /^1899-12-3[01] /;

/** | Styles | Worksheet: Table: Row: Cell: Data, Comment: Data | … */
class XmlWorkbook implements XmlHandler {
  readonly #flow: TextFlow;
  readonly #formats = new NumberFormats();
  readonly #formatIds = new Map<string | undefined, number>();
  #style: string | undefined;
  #sheet: Sheet | undefined;
  #row = 0;
  #nextRow = 1;
  #column = 0;
  #nextColumn = 1;
  #inComment = false;
  #data: { type?: string; text: string } | undefined;

  constructor(flow: TextFlow) {
    this.#flow = flow;
  }

  open(qualified: string, attributes: Attributes): void {
    const value = (name: string): string | undefined => attribute(attributes, name);
    switch (localName(qualified)) {
      case 'Style':
        this.#style = value('ID');
        return;
      case 'NumberFormat':
        return this.#defineFormat(value('Format') ?? '');
      case 'Worksheet':
        this.#sheet = new Sheet(this.#flow, value('Name') ?? '');
        this.#nextRow = 1;
        return;
      case 'Row':
        this.#row = Number(value('Index')) || this.#nextRow;
        this.#nextRow = this.#row + 1 + (Number(value('Span')) || 0);
        this.#nextColumn = 1;
        return;
      case 'Cell':
        this.#column = Number(value('Index')) || this.#nextColumn;
        this.#nextColumn = this.#column + 1 + (Number(value('MergeAcross')) || 0);
        this.#style = value('StyleID');
        this.#inComment = false;
        return this.#sheet?.note(this.#row, value('HRef')?.replace(/^#.*/, '') ?? '');
      case 'Comment':
        this.#inComment = true;
        return;
      case 'Data':
        this.#data = { type: value('Type'), text: '' };
        return;
      case 'Header':
      case 'Footer':
        return this.#sheet?.note(undefined, headerText(value('Data') ?? ''));
    }
  }

  text(text: string): void {
    if (this.#data) this.#data.text += text;
  }

  close(qualified: string): void {
    if (!this.#data || localName(qualified) !== 'Data') return;
    const { type, text } = this.#data;
    this.#data = undefined;
    if (this.#inComment) this.#sheet?.note(this.#row, text);
    else this.#sheet?.cell(this.#row, this.#column, text && this.#cellText(type, text));
  }

  /** Named formats other than these, such as "Short Date", say no more than the cell's type. */
  #defineFormat(format: string): void {
    const id = -1 - this.#formats.codes.size;
    this.#formatIds.set(this.#style, id);
    this.#formats.codes.set(id, NAMED_FORMATS.get(format) ?? (/^[A-Z][a-z]+\b/.test(format) ? '' : format));
  }

  #cellText(type: string | undefined, text: string): string {
    const id = this.#formatIds.get(this.#style) ?? 0;
    if (type === 'DateTime') {
      const iso = readableDate(text.trim());
      const days = (Date.parse(`${text.trim().replace(/Z$/, '')}Z`) - Date.UTC(1899, 11, 30)) / 86_400_000;
      return days > 60 && this.#formats.codes.get(id) ? this.#formats.inFormat(days, id) : iso.replace(NO_DAY, '');
    }
    if (type === 'Boolean') return booleanText(isTrue(text.trim()));
    const number = type === 'Number' ? Number(text) : NaN;
    return Number.isFinite(number) ? this.#formats.inFormat(number, id) : text;
  }
}

/** "XML Spreadsheet 2003", which many programs export under the name .xls. */
export async function* extractXmlSpreadsheet(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  yield { meta: await readFlatMetadata(source) };
  const flow = new TextFlow();
  const failure = yield* readFlatDocument(source, context, new XmlWorkbook(flow), flow);
  if (failure) throw failure;
}
