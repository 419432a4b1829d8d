import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.ts';

/** Runs `refs` with no model on prose whose `[1]` is `source`. */
function check(prose, source) {
  const project = createProject({ 'report.md': `${prose}\n\n## Sources\n\n1. [One](one.md)\n`, 'one.md': source });
  return project.json(['refs', 'report.md', '--offline']);
}

const textsOf = ({ claims }) => claims.map(({ text }) => text);
const changesOf = ({ findings }) => findings.map(({ severity, change }) => [severity, change?.found, change?.expected]);
const warnedOf = ({ findings }) => findings.map(({ rule, message }) => `${rule} ${message.split('"')[1]}`);

describe("a sentence is checked against its paragraph's citations", () => {
  const source =
    'The fire on 3 May destroyed 157 stalls. The mayor said "we will build it all again". It reopened in June.';

  test.each(['June [1].', 'June. [1]'])('with the marker as in %s', async (ending) => {
    const report = await check(`The fire on 3 May destroyed 175 stalls. The market reopened in ${ending}`, source);
    expect(textsOf(report)).toEqual(['The fire on 3 May destroyed 175 stalls.', 'The market reopened in June.']);
    expect(report.claims.map(({ sources }) => sources)).toEqual([[report.sources[0].id], [report.sources[0].id]]);
    expect(changesOf(report)).toEqual([['warning', '175', '157']]);
  });

  test('and a misquotation is an error only in the sentence that cites', async () => {
    const quotation = 'The mayor said "we will build it all tomorrow"';
    const report = await check(`${quotation}. It reopened in June [1].\n\n${quotation} [1].`, source);
    expect(report.findings.map(({ rule, severity, line }) => [line, severity, rule]).sort()).toEqual([
      [1, 'warning', 'quote-mismatch'],
      [3, 'error', 'quote-mismatch'],
    ]);
    expect(report.claims.map(({ verdict }) => verdict)).toEqual(['unchecked', 'unchecked', 'contradicted']);
  });

  test("and a footnote's remark against the footnote's source", async () => {
    const project = createProject({
      'report.md': 'It reopened.^[The fire had destroyed 175 stalls, says [the town](one.md).] It is busy.',
      'one.md': source,
    });
    expect(changesOf(await project.json(['refs', 'report.md', '--offline']))).toEqual([['warning', '175', '157']]);
    const page = await project.run(['refs', 'report.md', '--offline', '--format', 'html']);
    expect(page.stdout).toContain('It is busy.');
  });
});

test('a marker after a particle is no word of the claim', async () => {
  const prose = [
    'The town cut rents to draw shoppers in [1].',
    'Trade went on [1], and rents fell.',
    'It drew them in [1] and kept them.',
    'As shown in [1], rents fell.',
  ];
  expect(textsOf(await check(prose.join('\n\n'), 'Rents fell.'))).toEqual([
    'The town cut rents to draw shoppers in.',
    'Trade went on, and rents fell.',
    'It drew them in and kept them.',
    'As shown in [source], rents fell.',
  ]);
});

describe('a lead-in', () => {
  const source = 'The audit of 120 sites found 14 leaks and 9 cracks.';

  test('is no claim, and its items are checked against its citation', async () => {
    const report = await check('The audit found the following [1]:\n\n- 41 leaks\n- 9 cracks', source);
    expect(textsOf(report)).toEqual(['41 leaks', '9 cracks']);
    expect(changesOf(report)).toEqual([['warning', '41', '14']]);
  });

  test('has its own figures checked', async () => {
    const report = await check('The audit of 210 sites found [1]:\n\n- 14 leaks', source);
    expect(changesOf(report)).toEqual([['warning', '210', '120']]);
  });
});

test('abbreviations and ordinals of other languages end no sentence', async () => {
  const prose = [
    'Der Umsatz betrug 9,9 Mrd. Euro',
    'Der Gewinn lag im 3. Quartal bei 410 Mio. Euro',
    'Es kostet 75 Euro inkl. Versand, z. B. nach Wien',
    'Selon M. Dupont et Mme. Roy, la ville compte 640 habitants',
  ];
  const source =
    'Der Umsatz betrug 8,8 Mrd. Euro. Gewinn in Q3: 140 Mio. Euro. Es kostet 57 Euro. Elle a 460 habitants.';
  const report = await check(prose.map((sentence) => `${sentence} [1].`).join('\n\n'), source);
  expect(textsOf(report)).toEqual(prose.map((sentence) => `${sentence}.`));
  expect(warnedOf(report)).toEqual(
    ['9,9 Mrd. Euro', '410 Mio. Euro', '75 Euro', '640'].map((figure) => `figure-not-in-source ${figure}`),
  );
});

test.each([
  ['来場者は１２，５００人だった', '来場者は１２，６００人だった', 'There were 12,500 visitors.', '１２，６００'],
  ['There were 12,500 visitors', 'There were 500 visitors', '来場者は１２，５００人だった。', '500'],
  ['Les ventes ont atteint 3,5 Md€', 'Les ventes ont atteint 3,5 M€', 'Sales were €3.5 billion.', '3,5 M€'],
  ['The debt is €2.5 trillion', 'The debt is €2.5 billion', 'Schulden: 2,5 Billionen Euro.', '€2.5 billion'],
  ['Die Stadt zählt 1.250 Läden', 'Die Stadt zählt 1,250 Läden', 'The town has 1,250 shops.', '1,250'],
  ['The town has 1,250 shops', 'The town has 1.25 shops', 'Die Stadt hat 1.250 Läden und ist alt.', '1.25'],
  ['The load was 1.25 tonnes', 'The load was 1,250 tonnes', 'Die Last ist 1,250 t schwer.', '1,250 tonnes'],
])('numbers are read as their language means them: %s', async (right, wrong, source, figure) => {
  // One word does not show a language, so the document's other words decide.
  const more = right.startsWith('Die') ? '\n\nDas ist nicht wenig.' : '';
  const report = await check(`${right} [1].\n\n${wrong} [1].${more}`, source);
  expect(warnedOf(report)).toEqual([`figure-not-in-source ${figure}`]);
  expect(report.findings[0].line).toBe(3);
});

test.each([
  ['a bibliography', '', { 'references.bib': '@misc{pytorch, title={PyTorch}, url={https://github.com/pytorch}}' }],
  ['a definition', '\n\n[@pytorch]: https://github.com/pytorch/pytorch', {}],
])('a key that ends the address in %s is a citation', async (_, definition, files) => {
  const project = createProject({ 'report.md': `It builds graphs as it runs [@pytorch].${definition}`, ...files });
  const report = await project.json(['refs', 'report.md', '--offline']);
  expect(report.claims).toMatchObject([{ text: 'It builds graphs as it runs.', sources: [report.sources[0].id] }]);
});
