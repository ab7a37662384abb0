import { defaultOptions, parseAsync, renderDocument } from 'docx-preview';
import DOMPurify from 'dompurify';
import { inFont, symbolFontOf } from '../../../extract/symbol-font.ts';

export interface WordPages {
  pages: HTMLElement;
  styles: string;
}

type Described = Parameters<typeof defaultOptions.h>[0];

/** Nothing in this document is fetched or drawn. */
const inert = document.implementation.createHTMLDocument();
const OUTSIDE_ADDRESS = /url\((?!["']?data:)[^)]*\)?/gi;

/** The page's policy forbids `style` attributes, but not the same styles set by a script. */
function element(described: Described): Node {
  if (typeof described !== 'object' || !('tagName' in described) || described instanceof Node)
    return defaultOptions.h(described);
  const { style, children } = described;
  const made = defaultOptions.h({
    ...described,
    style: typeof style === 'string' ? undefined : style,
    children: children?.map(element),
  });
  if (typeof style === 'string') (made as HTMLElement).style.cssText = style.replace(OUTSIDE_ADDRESS, 'none');
  return inert.adoptNode(made);
}

/** A docx file as pages, with no script, link or frame in them, and no picture but its own. */
export async function wordPages(file: Blob): Promise<WordPages> {
  const options = {
    h: element,
    useBase64URL: true,
    ignoreFonts: true,
    renderAltChunks: false,
    renderChanges: true,
    ignoreLastRenderedPageBreak: false,
  };
  const nodes = await renderDocument(await parseAsync(file, options), options);
  const pages = inert.createElement('div');
  pages.append(...nodes.filter(({ nodeName }) => nodeName !== 'STYLE'));
  // A text box is drawn inside a shape, where no browser shows it. It gets a box in the flow of the text instead.
  for (const content of [...pages.querySelectorAll('foreignObject')].reverse()) {
    const box = Object.assign(inert.createElement('div'), { className: 'text-box' });
    box.append(...content.childNodes);
    const shape = content.closest('svg');
    shape?.before(box);
    if (shape && !shape.querySelector('image')) shape.style.display = 'none';
  }
  DOMPurify.sanitize(pages, { IN_PLACE: true, ALLOWED_URI_REGEXP: /^data:|^[^:]*$/ });
  for (const name of ['href', 'src']) {
    for (const link of pages.querySelectorAll(`a[${name}], [${name}]:not([${name}^='data:'])`))
      link.removeAttribute(name);
  }
  for (const picture of pages.querySelectorAll('img')) picture.alt ||= '';
  const styles = nodes.map((node) => (node.nodeName === 'STYLE' ? node.textContent : '')).join('\n');
  // Bullets are set in fonts of pictures, which few computers have.
  return { pages, styles: styles.replace(OUTSIDE_ADDRESS, 'none').replace(/[\uf020-\uf0ff]/g, '•') };
}

/** The text nodes of the pages, once they are in a document, as they read: with Greek for Symbol, and no soft hyphens. */
export function textNodesOf(pages: HTMLElement): Text[] {
  const { ownerDocument } = pages;
  const nodes: Text[] = [];
  for (const walker = ownerDocument.createTreeWalker(pages, NodeFilter.SHOW_TEXT); walker.nextNode();)
    nodes.push(walker.currentNode as Text);
  const fonts = nodes.map((node) =>
    symbolFontOf(ownerDocument.defaultView?.getComputedStyle(node.parentElement!).fontFamily),
  );
  for (const [n, node] of nodes.entries()) {
    if (fonts[n] || node.data.includes('\xad')) node.data = inFont(node.data, fonts[n]).replaceAll('\xad', '');
    if (fonts[n]) node.parentElement!.style.fontFamily = 'serif';
  }
  return nodes;
}
