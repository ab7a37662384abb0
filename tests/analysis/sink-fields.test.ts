import { describe, expect, test } from 'vitest';
import {
  catchAll,
  consume,
  ContentAnalysis,
  emailQueryTerm,
  entityQueryTerms,
  inspect,
  urlQueryTerm,
} from '../../src/analysis/index.ts';
import { readAll } from './check-token-stream.ts';

async function indexed(field: string, text: string) {
  const { content, sinks } = new ContentAnalysis().analyse(text);
  await consume(content);
  return (await readAll(sinks[field])).tokens;
}

function catches(kind: 'urls' | 'emails' | 'entities', table: Record<string, string[]>) {
  test.each(Object.entries(table))('%j holds %j', async (text, caught) =>
    expect((await catchAll(text))[kind]).toEqual(caught),
  );
}

describe('web addresses', () => {
  catches('urls', {
    'See https://example.org/a?b=1, then stop.': ['https://example.org/a?b=1'],
    '[x](http://example.org/a_(b)). <HTTP://EXAMPLE.NET:8080>': ['http://example.org/a_(b)', 'HTTP://EXAMPLE.NET:8080'],
    "at www.example.org. Or 'ftp://me:pw@10.0.0.1/x'": ['www.example.org', 'ftp://me:pw@10.0.0.1/x'],
    '见https://example.org/a了解 https://example.org/wiki/图书馆。': [
      'https://example.org/a',
      'https://example.org/wiki/图书馆',
    ],
    'https://münchen.example/straße': ['https://münchen.example/straße'],
    'link-https://example.org git+ssh://example.net/r': ['https://example.org', 'ssh://example.net/r'],
    [`www.${'long'.repeat(50)} name`]: [],
    'file.txt http:// www. and www.x a:/b': [],
  });

  const TEXT = 'https://www.Docs.example.org/guide/caf%C3%A9/?x=1#top';
  test.each([
    'example.org',
    'DOCS.example.org',
    '*.example.org',
    'www.docs.example.org',
    'http://docs.example.org/',
    'docs.example.org/guide',
    'docs.example.org/guide/café',
    'docs.example.org/guide/café/?x=1',
    TEXT,
  ])('url:%s finds one', async (value) => {
    expect((await indexed('url', TEXT)).map(({ term }) => term)).toContain(urlQueryTerm(value));
  });
  test.each(['ample.org', 'example.net', 'docs.example.org/gui', 'x.docs.example.org'])(
    'url:%s does not',
    async (value) => {
      expect((await indexed('url', TEXT)).map(({ term }) => term)).not.toContain(urlQueryTerm(value));
    },
  );
});

describe('mail addresses', () => {
  catches('emails', {
    'To <Front.Desk+tag@mail.example.net>.': ['Front.Desk+tag@mail.example.net'],
    "mailto:o'neil@example.org, a_b-c@example.org.": ["o'neil@example.org", 'a_b-c@example.org'],
    'wait...ada@example.org 请写ada2@example.org联系': ['ada@example.org', 'ada2@example.org'],
    'josé@example.org': ['josé@example.org'],
    [`node@${'f00d'.repeat(50)} {`]: [],
    '@handle user@host pkg@1.2.3 https://me@example.org/': [],
  });

  test.each([
    'front.desk@mail.example.net',
    '<Front.Desk@mail.example.net>',
    'mailto:front.desk@mail.example.net',
    'example.net',
    '@mail.example.net',
    'front.desk@',
  ])('email:%s finds one', async (value) => {
    expect((await indexed('email', 'Front.Desk@Mail.example.net')).map(({ term }) => term)).toContain(
      emailQueryTerm(value),
    );
  });
});

describe('names', () => {
  catches('entities', {
    'They flew to New\r\nYork, then to Łódź.': ['New York', 'Łódź'],
    'In Paris, the Bank of England met Dr. O’Leary and John F. Kennedy.': [
      'Paris',
      'Bank of England',
      'Dr. O’Leary',
      'John F. Kennedy',
    ],
    "we saw Jean-Luc Picard's ship and the NASA logo on BBC News": ['Jean-Luc Picard', 'NASA', 'BBC News'],
    'Мы едем в Нижний Новгород.': ['Нижний Новгород'],
    'It rains. Nobody came. Then I left.': [],
    'we left Paris\n\nLondon was next': ['Paris'],
    '#define MAX_SIZE 4\nreturn NULL; if (x) goto Out_err; call Foo(1); new Map<K>; /* Set it */': [],
    'Sent: Monday, May 3, 2004 9:15 AM\nTo: Ada Quill\nCc: Bo Lind\nSubject: Budget': ['Ada Quill', 'Bo Lind'],
    'at 4:10 PM To Ada Quill of Acme Inc, Suite 200': ['Ada Quill of Acme Inc'],
    'Thanks Ada, see Acme, Inc. in Section 4 of the Agreement': ['Ada', 'Acme'],
    'Issue Type: bug\nFix Deadline\n============\n## Blue Prints\nsome text\nNobody came': [],
    'Regards,\nAda Quill\nGlass Works Ltd': ['Ada Quill', 'Glass Works Ltd'],
    'The Hague is far. Visiting Delft is not.': ['Hague', 'Delft'],
    'Wir senden die Mappe an Ilse Varnholt in Bremen.': ['Ilse Varnholt', 'Bremen'],
    'write to Ada.Lovelace@example.org': [],
  });

  test('a phrase runs over the words of one name, and not into the next', async () => {
    const words = await indexed('entity', 'from Saint-Étienne, New York');
    expect(words.map(({ term, position }) => `${term}@${position}`)).toEqual([
      'saint@2',
      'etienne@3',
      'new@5',
      'york@6',
    ]);
    expect(entityQueryTerms(' saint ETIENNE ')).toEqual(['saint', 'etienne']);
  });
});

test('what is caught comes as first written, the most frequent first', async () => {
  expect((await catchAll('to Rome, to Zürich, to Zurich')).entities).toEqual(['Zürich', 'Rome']);
});

test('an inspection shows every stage and sink', () => {
  const { stages, sinks } = inspect('Wi-Fi at a@b.org');
  expect(stages.map(({ name, tokens }) => `${name}: ${tokens.map(({ term }) => term).join(' ')}`)).toEqual([
    'tokenizer: Wi-Fi at a a@b.org b org',
    'compounds: WiFi Wi Fi at a b org',
    'folding: wifi wi fi at a b org',
  ]);
  expect(sinks.find(({ name }) => name === 'email')!.caught).toMatchObject([
    { term: 'a@b.org', start: 9, type: 'email' },
  ]);
});
