import { expect, test } from 'vitest';
import { findFrontMatter } from '../../scripts/system/front-matter.ts';

test.each([
  ['---\ntitle: A\n---', 'yaml', 'title: A'],
  ['--- \r\ntitle: A\r\nyear: 1\r\n...', 'yaml', 'title: A\r\nyear: 1'],
  ['---\n# One\n# Two\n\ntitle: A --- B\n---', 'yaml', '# One\n# Two\n\ntitle: A --- B'],
  ['+++\ntitle = "A"\n+++', 'toml', 'title = "A"'],
])('finds %j', (head, language, fields) => {
  expect(findFrontMatter(`${head}\nBody\n---\n`)).toEqual({ language, fields, end: head.length });
});

test.each([
  '---\n\nNote: this is prose.\n\n---\n',
  '---\n# A heading\n\nIt says this: prose.\n---\n',
  '---\ntitle: never closed\n',
  '---js\n{ a: process.exit(1) }\n---\n',
])('finds none in %j', (text) => expect(findFrontMatter(text)).toBeUndefined());
