// Plain documents of each common format, with the markup that their usual programs put around every paragraph.
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';

/** Lines of letters, digits and spaces, which need no escaping in any format. */
type Writer = (lines: string[]) => string | Uint8Array;

const OOXML = 'http://schemas.openxmlformats.org';
const RELATED = `${OOXML}/officeDocument/2006/relationships`;
const ODF = 'urn:oasis:names:tc:opendocument:xmlns';

const each = <Item>(items: Item[], write: (item: Item, number: number) => string) =>
  items.map((item, at) => write(item, at + 1)).join('');

const groups = (lines: string[], size: number) =>
  Array.from({ length: Math.ceil(lines.length / size) }, (_, at) => lines.slice(at * size, (at + 1) * size));

const zip = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

const relationships = (type: string, targets: string[]) =>
  `<Relationships xmlns="${OOXML}/package/2006/relationships">${each(targets, (target, n) => `<Relationship Id="r${n}" Type="${RELATED}/${type}" Target="${target}"/>`)}</Relationships>`;

/** The first part is the main one. */
const ooxml = (parts: Record<string, string>) =>
  zip({
    '[Content_Types].xml': `<Types xmlns="${OOXML}/package/2006/content-types"/>`,
    '_rels/.rels': relationships('officeDocument', Object.keys(parts).slice(0, 1)),
    ...parts,
  });

const html = (lines: string[]) =>
  `<!doctype html><html><body>${each(lines, (text) => `<p class="body"><span>${text}</span></p>\n`)}</body></html>`;

const mail = (lines: string[]) =>
  `From: sender@example.org\nTo: reader@example.org\nSubject: ${lines[0]}\nDate: Mon, 1 Jan 2024 10:00:00 +0000\n\n${lines.join('\n')}\n\n`;

export const WRITERS: Record<string, Writer> = {
  txt: (lines) => lines.join('\n'),
  csv: (lines) => each(lines, (text, n) => `${n},"${text}",${text.length}\r\n`),
  json: (lines) => JSON.stringify(lines.map((text, id) => ({ id, text }))),
  html,
  rtf: (lines) => `{\\rtf1\\ansi ${each(lines, (text) => `\\pard\\plain{\\f0\\fs22 ${text}}\\par\n`)}}`,
  eml: mail,
  mbox: (lines) => each(groups(lines, 60), (body) => `From sender@example.org Mon Jan  1 10:00:00 2024\n${mail(body)}`),
  gz: (lines) => gzipSync(lines.join('\n')),
  zip: (lines) => zip(Object.fromEntries(groups(lines, 200).map((part, at) => [`${at}.txt`, part.join('\n')]))),
  docx: (lines) =>
    ooxml({
      'word/document.xml': `<w:document xmlns:w="${OOXML}/wordprocessingml/2006/main"><w:body>${each(lines, (text) => `<w:p><w:pPr><w:pStyle w:val="Body"/></w:pPr><w:r><w:rPr><w:sz w:val="22"/></w:rPr><w:t>${text}</w:t></w:r></w:p>`)}</w:body></w:document>`,
    }),
  xlsx: (lines) =>
    ooxml({
      'xl/workbook.xml': `<workbook xmlns="${OOXML}/spreadsheetml/2006/main" xmlns:r="${RELATED}"><sheets><sheet name="Sheet1" sheetId="1" r:id="r1"/></sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': relationships('worksheet', ['worksheets/sheet1.xml']),
      'xl/worksheets/sheet1.xml': `<worksheet xmlns="${OOXML}/spreadsheetml/2006/main"><sheetData>${each(lines, (text, n) => `<row r="${n}"><c r="A${n}" t="inlineStr"><is><t>${text}</t></is></c><c r="B${n}"><v>${text.length}</v></c></row>`)}</sheetData></worksheet>`,
    }),
  pptx(lines) {
    const slides = groups(lines, 20);
    const names = slides.map((_, at) => `slides/slide${at + 1}.xml`);
    const spaces = `xmlns:p="${OOXML}/presentationml/2006/main" xmlns:a="${OOXML}/drawingml/2006/main" xmlns:r="${RELATED}"`;
    const slide = (body: string[]) =>
      `<p:sld ${spaces}><p:cSld><p:spTree><p:sp><p:txBody>${each(body, (text) => `<a:p><a:r><a:rPr lang="en-GB"/><a:t>${text}</a:t></a:r></a:p>`)}</p:txBody></p:sp></p:spTree></p:cSld></p:sld>`;
    return ooxml({
      'ppt/presentation.xml': `<p:presentation ${spaces}><p:sldIdLst>${each(slides, (_, n) => `<p:sldId id="${255 + n}" r:id="r${n}"/>`)}</p:sldIdLst></p:presentation>`,
      'ppt/_rels/presentation.xml.rels': relationships('slide', names),
      ...Object.fromEntries(slides.map((body, at) => [`ppt/${names[at]}`, slide(body)])),
    });
  },
  odt: (lines) =>
    zip({
      mimetype: 'application/vnd.oasis.opendocument.text',
      'content.xml': `<office:document-content xmlns:office="${ODF}:office:1.0" xmlns:text="${ODF}:text:1.0"><office:body><office:text>${each(lines, (text) => `<text:p text:style-name="Body">${text}</text:p>`)}</office:text></office:body></office:document-content>`,
    }),
  epub: (lines) =>
    zip({
      mimetype: 'application/epub+zip',
      'META-INF/container.xml': '<container><rootfiles><rootfile full-path="book.opf"/></rootfiles></container>',
      'book.opf':
        '<package><manifest><item id="text" href="text.xhtml" media-type="application/xhtml+xml"/></manifest><spine><itemref idref="text"/></spine></package>',
      'text.xhtml': html(lines),
    }),
};
