import MarkdownIt from 'markdown-it';
import type { Part } from '../types.ts';
import { HtmlText } from '../web/html-text.ts';
import { MarkupScanner, type Attributes, type MarkupHandler } from '../web/markup.ts';

/** Any other name in angle brackets, as in `List<Item>`, is text. */
const ELEMENTS = new Set(
  `a abbr address article aside audio b big blockquote br caption center cite code col colgroup dd del details dfn div dl
  dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hr i img ins kbd li mark nav ol p picture pre q rp rt ruby
  s samp section small source span strike strong sub summary sup table tbody td tfoot th thead tr tt u ul var video
  wbr`.split(/\s+/),
);
const ENDS_ASIDES = /^(p|h\d|li|table|div)$/;

const markdown = new MarkdownIt({ html: true });
// Addresses are only read here, so they stay as they are written.
markdown.validateLink = () => true;
markdown.normalizeLink = markdown.normalizeLinkText = (address) => address;
// A footnote's text is no address of a link.
markdown.core.ruler.before('block', 'footnotes', (state) => void (state.src = state.src.replace(/^\[\^/gm, '\\[^')));
// A row's cells past the header's would be dropped, as happens wherever a cell holds a bar. They join the last one.
markdown.core.ruler.after('block', 'surplus-cells', ({ src, tokens }) => {
  let lines: string[] | undefined;
  for (const [first, { type, map }] of tokens.entries()) {
    if (type !== 'tr_open' || !map || tokens[first + 1].type !== 'td_open') continue;
    // A cell is three tokens, with its text in the middle.
    let count = 0;
    while (tokens[first + 1 + 3 * count].type === 'td_open') count++;
    const row = (lines ??= src.split('\n'))[map[0]].trimEnd().replace(/^[\s>]*\|?|(?<!\\)\|$/g, '');
    const surplus = row
      .split(/(?<!\\)\|/)
      .slice(count)
      .join('|');
    if (surplus.trim()) tokens[first + 3 * count - 1].content += `|${surplus.trimEnd()}`;
  }
});
for (const rule of ['html_inline', 'html_block']) {
  markdown.renderer.rules[rule] = (tokens, index) =>
    tokens[index].content.replace(/<(?!!--)(?:\/?([a-z]\w*)(?=[\s/>]))?/gi, (start, name?: string) =>
      ELEMENTS.has(name?.toLowerCase() ?? '') ? start : `&lt;${start.slice(1)}`,
    );
}

/** Puts addresses and comments after their paragraph, where they are found and break no phrase. */
class MarkdownPage implements MarkupHandler {
  readonly page = new HtmlText();
  readonly addresses = new Set<string>();
  readonly #asides: Array<[text: string, label: string]> = [];
  #link = { address: '', text: '' };
  #tables = 0;

  open(name: string, attributes: Attributes, selfClosing: boolean): void {
    const { href = '', src = '', title = '' } = attributes;
    if (name === 'table') this.#tables++;
    if (name === 'a') this.#link = { address: href, text: '' };
    else if (!src.startsWith('data:')) this.#asides.push([src, 'Picture']);
    this.addresses.add(href).add(src);
    this.#asides.push([title, 'Title']);
    this.page.open(name, attributes, selfClosing);
  }

  close(name: string): void {
    const { address, text } = this.#link;
    if (name === 'a' && address.replace(/^mailto:/, '') !== text) this.#asides.push([address, 'Link']);
    if (name === 'table') this.#tables--;
    this.page.close(name);
    if (this.#tables <= 0 && ENDS_ASIDES.test(name)) this.writeAsides();
  }

  text(text: string): void {
    if (this.#link.text.length <= this.#link.address.length) this.#link.text += text;
    this.page.text(text);
  }

  comment(text: string): void {
    this.#asides.push([text, 'Comment']);
  }

  writeAsides(): void {
    for (const [text, label] of this.#asides.splice(0)) this.page.aside(text, label);
  }
}

/** What a reader of the rendered text sees, and what else the file says: `frontMatter`, addresses and comments. */
export function renderedMarkdown(frontMatter: string, body: string): Part[] {
  const found: { references?: Record<string, { href: string; title: string }> } = {};
  const handler = new MarkdownPage();
  const { page } = handler;
  page.aside(frontMatter.replace(/^.*\n|.*\n$/g, ''), 'Front matter');
  const scanner = new MarkupScanner(handler, 'html');
  scanner.write(markdown.render(body, found));
  scanner.end();
  handler.writeAsides();
  for (const [name, { href, title }] of Object.entries(found.references ?? {})) {
    if (!handler.addresses.has(href)) page.aside(`${name.toLowerCase()}: ${href} ${title}`, 'Link');
  }
  page.end();
  return page.output.take();
}
