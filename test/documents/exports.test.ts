import { expect, test } from 'vitest';
import { claimsOf, parse, sources } from './support.ts';

const [A, B] = ['https://s.test/a', 'https://s.test/b'];

test.each([
  ['raised labels under any title', `Rose.¹ Fell.²\n\n**Notes**\n\n¹ Acme, ${A}\n² Beta, ${B}`],
  ['"Data sources"', `Rose (1). Fell (2).\n\n### Data sources\n1) Acme ${A}\n2) Beta ${B}`],
  [
    'an untitled table',
    `Rose [1]. Fell [2].\n\n| # | Title | URL |\n|-|-|-|\n| 1 | Acme | ${A} |\n| 2 | Beta | ${B} |`,
  ],
  ['a table of names', `Rose [S1]. Fell (S2).\n\n## Sources\n| ID | URL |\n|-|-|\n| S1 | ${A} |\n| S2 | ${B} |`],
  ['icons', `Rose. 🔗 [Acme](${A})\n\nFell.\n📎 Source: [Beta](${B})`],
  [
    'titles in MLA',
    `Rose ("Harbour"). Fell (Kim 3).\n\n## Works Cited\n"Harbour News." 2020, ${A}.\n\nKim, Bo. "Waves." 2018, ${B}.`,
  ],
  [
    'Harvard',
    `Rose (DfT, 2020). Fell (BBC News, no date).\n\n## References\nDepartment for Transport (2020) Freight. ${A}\n\nBBC News (no date) Ports. ${B}`,
  ],
  [
    'wrapped entries',
    `Rose (Lee 2019). Fell (Kim 2020).\n\n# References\n\nKim, Bo. 2020. “Deep Water and\nShips.” Policy 12. ${B}.\n\nLee, Carl. 2019. “Ports at Sea.”\n${A}.`,
  ],
  [
    'an organisation in MLA',
    `Rose (World Bank 4). Fell (Kim).\n\n# Works Cited\n\nKim, Bo. “Waves.” 2018, ${B}.\n\nWorld Bank. Ports. 2021, ${A}.`,
  ],
  ['the names of sites', `Rose (Reuters). Fell (Source: BBC News).\n\n## Sources\n- Reuters: ${A}\n- BBC News – ${B}`],
  ['worded numbers', `Rose (Source 1). Fell (ref. 2).\n\n## Sources\n1. ${A}\n2. ${B}`],
  ["Word's endnotes", `Rose.[i] Fell.[ii]\n\n[i] Acme, ${A}\n\n[ii] Beta, ${B}`],
  ["a standard's labels", `Rose [HTTP]. Fell [Lee20, p. 4].\n\n## References\n[HTTP] Acme. ${A}\n\n[Lee20] Beta. ${B}`],
  ['headings as entries', `Rose [1]. Fell [2].\n\n## Sources\n### [1] Acme\nURL: ${A}\n### 2. Beta\n- **URL:** ${B}`],
  ['a list on one line', `Rose [1]. Fell [2].\n\nSources: 1. ${A} 2. ${B}`],
  ["Wikipedia's pages and tags", `Rose.[1]: 12 Fell.[2][citation needed]\n\n## References\n1. ${A}\n2. ${B}`],
  [
    'initials and acronyms',
    `Rose (OECD, 2021). Fell ("Port Growth," 2021).\n\n## References\nOrganisation for Economic Co-operation and Development. (2021). Outlook. ${A}\n\nPort growth in Asia. (2021). News. ${B}`,
  ],
  [
    'two authors of one surname',
    `Rose (A. Kim 2019). Fell (B. Kim 2019).\n\n## References\nKim, Anna. 2019. Tides. ${A}\n\nKim, Bo. 2019. Waves. ${B}`,
  ],
  [
    "Pandoc's fenced references",
    `Rose ([Kim 2019](#ref-k)). Fell ([Lee 2020](#ref-l)).\n\n# References\n\n::: {#refs}\n::: {#ref-k}\nKim, A. 2019. Tides. <${A}>.\n:::\n\n::: {#ref-l}\nLee, C. 2020. Waves. <${B}>.\n:::\n:::`,
  ],
  [
    'a list of definitions',
    `<p>Rose [1]. Fell [2].</p><h2>References</h2><dl><dt>[1]</dt><dd>Acme. ${A}</dd><dt>[2]</dt><dd>Beta. ${B}</dd></dl>`,
  ],
])('ties citations to %s', (_, text) => {
  const document = parse(text);
  expect(claimsOf(document)).toEqual(['Rose. <- a', 'Fell. <- b']);
  expect(document.findings).toEqual([]);
});

test('names come in lists and ranges, and one that is missing from the series is reported', () => {
  const document = parse(`Rose [S1-S2]. Fell [S2, S1]. Held [S7] on [B12].\n\n## Sources\n- [S1] ${A}\n- [S2] ${B}`);
  expect(claimsOf(document)).toEqual(['Rose. <- a b', 'Fell. <- b a']);
  expect(document.findings).toMatchObject([{ rule: 'undefined-citation', message: expect.stringContaining('[s7]') }]);
});

test("a figure's bounds are no citation", () => {
  const document = parse(
    `Age was 45 [32-58] years [1]. The median was 2 [1, 3] days [2]. It rose 2% [1-3].${sources(3)}`,
  );
  expect(claimsOf(document)).toEqual([
    'Age was 45 [32-58] years. <- 1',
    'The median was 2 [1, 3] days. <- 2',
    'It rose 2%. <- 1 2 3',
  ]);
});

test('raised numbers that are run together', () => {
  expect(claimsOf(`It rose¹².\n\nSource: Conversation with Bing\n(1) Acme. ${A}.\n(2) Beta. ${B}.`)).toEqual([
    'It rose. <- a b',
  ]);
});

test('an address that a text file wraps is joined, and the words after one are not', () => {
  const text = `Rose [1]. Fell [2].\n\nReferences\n\n[1] Acme. ${A}/\n    annual-report.html\n[2] Beta. ${B}/\n    accessed in May`;
  expect(claimsOf(parse(text, 'report.txt', 'text'))).toEqual(['Rose. <- a/annual-report.html', 'Fell. <- b/']);
});

test.each([
  [`Rose.[^1] Fell.[^2]\n\n[^1]: ${A}\n[^2]: Lee (n 1) 45.`, ['Rose. <- a', 'Fell. <- a']],
  [`It rose1. It fell in size2,3. It runs on base64.${sources(3)}`, ['It rose. <- 1', 'It fell in size. <- 2 3']],
  [`It needs python3, and not python2.${sources(3)}`, []],
  [`It rose [1].\n\n| Commits | Name |\n|-|-|\n| 1 | [Lee](${A}) |`, ['1 | Lee <- a']],
  [`増えた1)。減った（図2）。${sources(2)}`, ['増えた。 <- 1']],
  [`It rose, as in Table [2] below [1].${sources(2)}`, ['It rose, as in Table [2] below. <- 1']],
  [
    `It rose (Lee 2021a, b).\n\n## References\nLee, C. (2021a) Tides. ${A}\n\nLee, C. (2021b) Waves. ${B}`,
    ['It rose. <- a b'],
  ],
])('reads %s', (text, claims) => expect(claimsOf(text)).toEqual(claims));

test.each([
  'Lee C. Ports and their cities. Trade Rev. 2019;4:1-9.',
  'Lee C, Kim B; HARBOUR Study Group. Ports and their cities. Trade Rev. 2019;4:1-9.',
  'Berg, P. van der. Ports and their cities. Trade Rev. 4, 1–9 (2019).',
  'C. Lee, B. Kim, Ports and their cities, Trade Rev. 30 (2019) 1–9.',
  "Carl Lee and Bo Kim, 'Ports and their cities' (2019) 30 Trade Review 1.",
  'Lee, Carl; Kim, Bo (12 June 2019). "Ports and their cities". Trade Review.',
  'Lee et al. (2019) - Ports and their cities - Trade Review',
  '**Ports and their cities** — Lee et al., ICLR 2019',
  '"Ports and their cities" by Carl Lee and Bo Kim (2019)',
  'Ports and their cities (Lee et al., 2019). arXiv:1906.03762',
])('finds the title and year of %s', (entry) => {
  const [{ work }] = parse(`Rose [1].\n\n## References\n1. ${entry}`).references;
  expect(work).toMatchObject({ title: 'Ports and their cities', year: 2019 });
});

test("a journal's tags are no part of a DOI", () => {
  const [{ work }] = parse('Rose [1].\n\n## References\n1. doi:10.1000/xyz123[PubMed][CrossRef]').references;
  expect(work.doi).toBe('10.1000/xyz123');
});

test('short notes with a quoted title lead to the full note, and the bibliography repeats it', () => {
  const notes = `[^1]: Carl Lee, "Ports at Sea," 2019, ${A}.\n[^2]: Bo Kim, "Waves," 2020, ${B}.\n[^3]: Lee, "Ports at Sea," 4; Kim, "Waves".`;
  const document = parse(
    `Rose.[^1] Fell.[^2] Held.[^3]\n\n${notes}\n\n# Notes\n\n# Bibliography\n\nLee, Carl. "Ports at Sea." 2019. ${A}.`,
  );
  expect(claimsOf(document)).toEqual(['Rose. <- a', 'Fell. <- b', 'Held. <- a b']);
  expect(document.findings).toEqual([]);
});
