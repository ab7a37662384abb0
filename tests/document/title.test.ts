import { expect, test } from 'vitest';
import { credibleTitle } from '../../src/document/title.ts';

const credible = (titles: string) =>
  titles.split(/\s*\|\s*/).filter((title) => credibleTitle({ title, type: 'pdf' }) === title);

test('a title that a program made up does not stand for its file', () => {
  expect(
    credible(`untitled | (anonymous) | Untitled-1 | Untitled document | Sans titre | Sin título 2 | Без названия | 無題
      | Microsoft Word - lease v3.doc | Microsoft PowerPoint - Board | PowerPoint Presentation | PowerPoint-Präsentation
      | Présentation PowerPoint | PowerPoint 演示文稿 | PowerPoint プレゼンテーション | Slide 1 | Слайд 1 | Document1 | Book1
      | Layout 1 | fig3.eps | thesis.dvi | Annual report.indd | C:\\Users\\me\\plan | /home/me/paper | about:blank
      | https://example.org/a | SKM_C224e19031512340 | 0001 | - | acs_JA_ja-2011-05 1..9 | PII: S0022-1694(00)00123-4
      | [Document title] | Insert your title here | Letter Template | R Graphics Output | ????? ?? | Îò÷åò çà ãîäîâîé`),
  ).toEqual([]);
});

test('one that a person wrote does, in any language', () => {
  const titles = `Annual Report 2024 | Hamlet | The memoir class | Learning Node.js | Title IX and college sport | COVID-19
    | Годовой отчёт | 年度报告 | 源氏 | वार्षिक रिपोर्ट | Präsentation der Ergebnisse | Word order in Dutch | Is it safe?`;
  expect(credible(titles)).toEqual(titles.split(/\s*\|\s*/));
});

test('a mail keeps its subject, whatever it is', () => {
  expect(credibleTitle({ title: 'scan_0042.pdf', type: 'mail' })).toBe('scan_0042.pdf');
});
