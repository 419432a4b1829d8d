import { describe, expect, test } from 'vitest';
import { claimsOf, parse, sources } from './support.ts';

const WORDS = 'The line is good. It is fast.';

describe('block quotations', () => {
  test.each([
    `As the [review](https://s.test/1) puts it:\n\n> ${WORDS}`,
    `> ${WORDS} [1]`,
    `> "${WORDS}" — Ann Lee [1]`,
    `> ${WORDS}\n>\n> — Ann Lee, [Review](https://s.test/1)`,
    `> ${WORDS}\n> Source: https://s.test/1`,
    `> ${WORDS}\n\n— Ann Lee [1]`,
  ])('%s', (text) => {
    const document = parse(text + sources(1));
    expect(claimsOf(document)).toEqual([`${WORDS} <- 1`]);
    expect(document.sentences.find(({ text }) => text === WORDS).quoted).toBe(true);
  });

  test.each(['> **Note:** sales rose [1].', '> [!TIP]\n> Sales rose [1].', '> Sales rose [1]. Costs fell [2].'])(
    "is the writer's own: %s",
    (text) => {
      const document = parse(text + sources(2));
      expect(claimsOf(document)[0]).toMatch(/rose\. <- 1$/);
      expect(document.sentences.filter(({ quoted }) => quoted)).toEqual([]);
    },
  );
});

describe('tables', () => {
  const table = (row) => `| Model | Score | Source |\n|-|-|-|\n${row}${sources(2)}`;

  test('a row is one claim, read with its headers', () => {
    const document = parse(table('| A | 40% | [Paper 7](https://s.test/p) |'));
    expect(claimsOf(document)).toEqual(['A | 40% <- p']);
    expect(document.sentences[0].context).toBe('Model | Score | Source');
  });

  test('cells with their own citations are claims of their own', () => {
    expect(claimsOf(table('| A | 40% [1] | 3 of 9 [2] |'))).toEqual(['A | 40% <- 1', 'A | 3 of 9 <- 2']);
  });
});

describe('source lists', () => {
  test.each([
    '[1] One - https://s.test/1\n[2] https://s.test/2 - Two',
    '[1]: https://s.test/1\n[2]: Two, https://s.test/2',
    '[^1]: https://s.test/1\n[^2]: https://s.test/2',
    '**Sources:**\n1. [One](https://s.test/1)\n1. Two\n   - URL: https://s.test/2',
    'Citations:\n[1] https://s.test/1 [2] https://s.test/2',
    '## 七、参考文献\n\n1、一 https://s.test/1\n\n2、二 https://s.test/2',
    '## References\n\n### Papers\n\n- [1] https://s.test/1\n\n### News\n\n- [2] https://s.test/2',
    '## References\n\n| No | Page |\n|-|-|\n| 1 | https://s.test/1 |\n| 2 | https://s.test/2 |',
    '## Reading\n\n1. https://s.test/1\n2. https://s.test/2',
  ])('%s', (list) => {
    const document = parse(`Tea rose [1]. Coffee fell [2].\n\n${list}`);
    expect(claimsOf(document)).toEqual(['Tea rose. <- 1', 'Coffee fell. <- 2']);
    expect(document.findings).toEqual([]);
  });

  test("each section's numbers mean its own list", () => {
    const document = parse(
      `## A\n\nTea [1]. Rice [2].${sources(2)}\n## B\n\nOil [1]. Gas [2].\n\nSources:\n1. https://s.test/b`,
    );
    expect(claimsOf(document)).toEqual(['Tea. <- 1', 'Rice. <- 2', 'Oil. <- b']);
    expect(document.findings).toMatchObject([{ rule: 'undefined-citation', line: 12 }]);
  });

  test('a list that nothing cites is reported once, and its links are kept', () => {
    const document = parse('Tea rose.\n\n### Sources\n- One: https://s.test/1\n- Two: https://s.test/2');
    expect(document.references.map(({ title }) => title)).toEqual(['One', 'Two']);
    expect(document.findings).toMatchObject([{ rule: 'unused-source', severity: 'info' }]);
  });

  test('a file that is only a list has no unused sources', () => {
    expect(parse(sources(3))).toMatchObject({ findings: [], references: { length: 3 } });
  });

  test('prose under such a heading is still prose', () => {
    const text = '## References\n\nThe language gained them in 2011, says [the standard](https://s.test/a).';
    expect(claimsOf(text)).toHaveLength(1);
  });
});
