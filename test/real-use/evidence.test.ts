import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';

const REFS = ['refs', 'a.md', '--by-source'];

/** Checks every case in one run. Each is a paragraph with a source of its own, and a fact-checker that never changes its answer. */
async function judge(cases) {
  const entries = Object.entries(cases).map(([name, one], at) => ({
    name,
    file: `s${at}.${one.type ?? 'txt'}`,
    ...one,
  }));
  const paragraphs = entries.map(({ claim }, at) => `${claim} [${at + 1}].`);
  const list = entries.map(({ file }, at) => `[${at + 1}]: ${file}`).join('\n');
  const project = createProject({
    'a.md': `${[...paragraphs, list].join('\n\n')}\n`,
    ...Object.fromEntries(entries.map(({ file, source }) => [file, source])),
  });
  const agent = await scriptAgent({
    'fact-checker': ({ source, claims }) => {
      const entry = entries.find(({ file }) => file === source.path);
      const { verdict = 'supported', quotes = [entry.source], calculations } = entry;
      return { results: claims.map(({ id }) => ({ claim: id, verdict, quotes, calculations, reason: 'Because.' })) };
    },
  });
  const report = await project.json([...REFS, ...agent.flags]);
  const results = entries.map(({ name, file }, at) => {
    const claim = report.claims.find(({ line }) => line === 2 * at + 1);
    const retry = agent.seen('fact-checker').findLast(({ source }) => source.path === file);
    const rules = report.findings.filter((finding) => finding.claim === claim.id).map(({ rule }) => rule);
    const shown = claim.evidence.map(({ quote }) => quote);
    return [name, { ...claim, rules, shown, refused: retry.rejected?.join('\n') }];
  });
  return { project, report, results: Object.fromEntries(results) };
}

async function expectAccepted(cases) {
  const judged = await judge(cases);
  for (const [name, { verdict, rules, refused }] of Object.entries(judged.results))
    expect.soft({ verdict, rules, refused }, name).toEqual({ verdict: 'supported', rules: [], refused: undefined });
  expect(judged.report.outcome).toBe('clean');
  return judged;
}

async function expectRefused(cases) {
  const { results } = await judge(cases);
  for (const [name, { verdict, refused }] of Object.entries(results))
    expect
      .soft({ verdict, refused }, name)
      .toEqual({ verdict: 'unchecked', refused: expect.stringMatching(cases[name].told) });
}

const LEAKS = { source: 'A usual month brings 500 leaks. Crews found 750 leaks in March.' };
const TUNNEL = {
  claim: 'At 80 metres a day, the 1,200 metres take 26 days',
  source: 'The tunnel is 1,200 metres long. The machine digs 80 metres a day.',
};
const TABLE = 'Results\n(in thousands)\n| Item | 2023 | 2022 |\n| Revenue | 1,527 | 3,480 |\n| Costs | 900 | 1,250 |\n';
const REVENUE = { source: TABLE, quotes: ['| Revenue | 1,527 | 3,480 |'] };

test('a calculation supports a figure, and leaves no warning', async () => {
  const { results, project, report } = await expectAccepted({
    leaks: { ...LEAKS, claim: 'March had 750 leaks, 50% above a usual month', calculations: ['(750 - 500) / 500'] },
    steps: {
      ...LEAKS,
      claim: 'Leaks in March were 50% above a usual month',
      calculations: ['750 - 500', '250 / 500 * 100'],
    },
    words: {
      claim: 'On the panel, 80% agreed',
      source: 'Four of the five judges on the panel agreed.',
      calculations: ['4 / 5'],
    },
    scale: { ...REVENUE, claim: 'Revenue fell by $1.95 million in 2023', calculations: ['1527 - 3480'] },
    fall: { ...REVENUE, claim: 'Revenue fell 56.1%', calculations: ['percent_change(3,480, 1,527)'] },
    multiple: { ...REVENUE, claim: 'Revenue had been more than two times as high', calculations: ['3480 / 1527'] },
    needless: { ...REVENUE, claim: 'Revenue was $1.5 million', calculations: ['1527 * 1000'] },
    months: {
      claim: 'The rent comes to $10,200 a year',
      source: 'The rent is $850 a month.',
      calculations: ['850 * 12'],
    },
    units: {
      claim: 'The trail takes 4 hours',
      source: 'The trail is 12 km long, and walkers do 3 km/h.',
      calculations: ['12 km / 3 km/h'],
    },
    days: {
      claim: 'The strike lasted 17 days',
      source: 'The strike began on 3 May 2021 and ended on 20 May.',
      calculations: ['2021-05-20 - 2021-05-03'],
    },
  });
  expect(results.leaks.calculations).toEqual([{ expression: '(750 - 500) / 500', result: '0.5' }]);
  expect(results.scale.shown).toEqual(expect.arrayContaining(['(in thousands)', '| Item | 2023 | 2022 |']));
  await project.run(['report', report.run, '--format', 'json', '--output', 'r.json']);
  expect((await project.run(['validate', 'r.json'])).exitCode).toBe(0);
});

test('a calculation is refused when it is wrong, invents an input or restates the figure', async () => {
  await expectRefused({
    none: { ...TUNNEL, told: /"26 days" is not in the quotes.*"contradicted".*"partial"/ },
    wrong: { ...TUNNEL, calculations: ['1200 / 80'], told: /1200 \/ 80 gives 15/ },
    bare: { ...TUNNEL, calculations: ['26'], told: /uses 26, which no quote gives/ },
    padded: { ...TUNNEL, calculations: ['1200 / 80 + 11'], told: /uses 11/ },
    cancelled: { claim: 'Sales rose 12%', source: 'Sales rose 31%.', calculations: ['31 / 31 * 12'], told: /restates/ },
    rescaled: {
      claim: 'Sales were $1.2 billion',
      source: 'Sales were $1.2 million.',
      calculations: ['1.2 * 1000'],
      told: /restates/,
    },
    nearby: {
      ...TUNNEL,
      source: `${TUNNEL.source} A strike lasted 26 days.`,
      quotes: [TUNNEL.source],
      calculations: ['1200 / 80'],
      told: /gives 15/,
    },
    noShare: { ...LEAKS, claim: 'Leaks were 250% above a usual month', calculations: ['750 - 500'], told: /"250%"/ },
    unreadable: { ...TUNNEL, calculations: ['1200 //'], told: /cannot be run[\s\S]*"26 days"/ },
    agrees: {
      ...TUNNEL,
      claim: 'At 80 metres a day, the 1,200 metres take 15 days',
      verdict: 'contradicted',
      quotes: [],
      calculations: ['1200 / 80'],
      told: /agree with it/,
    },
  });
});

test("a claim's own arithmetic contradicts it with no quote, and every format shows the result", async () => {
  const { results, project, report } = await judge({
    tunnel: {
      ...TUNNEL,
      source: 'The tunnel is being dug.',
      verdict: 'contradicted',
      quotes: [],
      calculations: ['1200 / 80'],
    },
  });
  expect(results.tunnel).toMatchObject({ verdict: 'contradicted', calculations: [{ result: '15' }] });
  for (const format of ['text', 'markdown', 'html', 'sarif'])
    expect((await project.run(['report', report.run, '--format', format])).stdout, format).toContain('1200 / 80 = 15');
  await project.run(['report', report.run, '--format', 'json', '--output', 'r.json']);
  expect((await project.run(['validate', 'r.json'])).exitCode).toBe(0);
});

test('a figure is refused when the quote has a rival, or the page has it only for something else', async () => {
  await expectRefused({
    rival: {
      claim: 'Sales rose 12%',
      source: 'Sales rose 31%. Sales staff rose 12%.',
      quotes: ['Sales rose 31%.'],
      told: /"12%".*which say "31%"/,
    },
    inSentence: {
      claim: 'Costs rose 12%',
      source: 'Costs rose 31% while sales rose 12%.',
      quotes: ['Costs rose 31%'],
      told: /"31%"/,
    },
    nextRow: { ...REVENUE, claim: 'Revenue was $900 thousand', told: /"\$900 thousand"/ },
    firstRow: {
      claim: 'The margin was 12%',
      source: '| Growth | 12% |\n| Margin | 31% |\n',
      quotes: ['| Margin | 31% |'],
      told: /"31%"/,
    },
    year: {
      claim: 'The library opened in 2019',
      source: 'The library opened in 2017. The museum opened in 2019.',
      quotes: ['The library opened in 2017.'],
      told: /"2017"/,
    },
    far: {
      claim: 'Sales rose 12%',
      source: 'Sales rose sharply. It was a wet spring. Few came. Inflation hit 12%.',
      quotes: ['Sales rose sharply.'],
      told: /"12%"/,
    },
    stray: {
      claim: 'Sales rose 12%',
      source: 'Sales rose 31%. Inflation hit 12%.',
      quotes: ['Sales rose 31%.', 'Inflation hit 12%.'],
      told: /shares no word.*"31%"/,
    },
    bound: {
      claim: 'The list has over 10,000 entries',
      source: 'The list has 9,000 entries and 183,000 visitors.',
      told: /"10,000"/,
    },
    upTo: { claim: 'The drug cuts pain by up to 50%', source: 'The drug cuts pain by 12%.', told: /"50%"/ },
    multiple: {
      claim: 'Rents are five times as high as before',
      source: 'Rents went from $400 to $1,150.',
      told: /"five"/,
    },
  });
});

test('an agent that knows no calculations gets true claims through, and code adds what it did not quote', async () => {
  const { results } = await expectAccepted({
    sentence: {
      claim: 'The fire destroyed 157 stalls',
      source: 'The fire swept the market, and 157 stalls were lost.',
      quotes: ['The fire swept the market'],
    },
    neighbour: {
      claim: 'The plant opened in 2019 with 400 staff',
      source: 'The plant opened in 2019. It has 400 staff.',
      quotes: ['The plant opened in 2019.'],
    },
    otherCount: {
      claim: 'The firm has 400 staff and 25 offices',
      source: 'The firm has 400 staff in 35 countries. It runs 25 offices.',
      quotes: ['The firm has 400 staff in 35 countries.'],
    },
    related: {
      claim: 'The bridge is made of steel and is 503 metres long',
      source: 'The bridge is made of steel. Ships pass. Gulls nest. The bridge is 503 metres long.',
      quotes: ['The bridge is made of steel.'],
    },
    dateline: {
      claim: 'The mayor resigned in 2021',
      source: 'Posted 3 May 2021\n\nRain fell. Roads shut. The mayor resigned today.',
      quotes: ['The mayor resigned today.'],
    },
    row: { ...REVENUE, claim: 'Revenue was $1.5 million in 2023' },
    bound: { claim: 'The list has over 10,000 entries', source: 'The list has 183,000 entries.' },
    multiple: { claim: 'Rents are nearly three times as high as before', source: 'Rents went from $400 to $1,150.' },
    names: {
      claim: 'The Form 10-K lists COVID-19 as a risk',
      source: 'The annual report lists the pandemic as a risk.',
    },
  });
  expect(results.neighbour.shown).toEqual(['The plant opened in 2019.', 'It has 400 staff.']);
  expect(results.multiple.calculations).toEqual([{ expression: '1150 / 400', result: '2.875' }]);
});

test('a quote that cannot be about the claim is refused', async () => {
  const page = {
    claim: 'Home sales doubled',
    source: 'Home page\nThe weather was mild all week.\nHome sales doubled.',
  };
  const denied = { claim: 'The firm hid data', quotes: ['the firm hid data'], told: /is cut out of/ };
  await expectRefused({
    unrelated: { ...page, quotes: ['The weather was mild all week.'], told: /share no word/ },
    label: { ...page, quotes: ['Home page'], told: /more than a word or a label/ },
    twice: { ...page, quotes: ['sales', 'sales'], told: /more than a word/ },
    german: {
      claim: 'Der Umsatz ist gestiegen',
      source: 'Das Wetter war die ganze Woche mild.',
      told: /share no word/,
    },
    falsely: { ...denied, source: 'Critics falsely claimed that the firm hid data.' },
    rumour: { ...denied, source: 'Rumours spread that the firm hid data.' },
    further: { ...denied, source: 'Critics falsely claimed that, in 2019, the firm hid data.' },
    noThat: { ...denied, source: 'Critics alleged the firm hid data.' },
    after: { ...denied, source: 'The firm hid data, critics wrongly claimed.' },
  });
});

test('true quotes are accepted in whatever form the source has them', async () => {
  const sales = { claim: 'Sales doubled in the north', quotes: ['Sales doubled in the north.'] };
  const cut = { quotes: ['the firm hid data'] };
  const { results } = await expectAccepted({
    heading: { ...sales, source: 'OverviewSales doubled in the north.' },
    pageNumber: { ...sales, source: 'It was a good year.\n41Sales doubled in the north.' },
    config: {
      claim: 'The appendonly option is off by default',
      source: 'port 6379\nappendonly no\nsave 60 1\n',
      quotes: ['appendonly no'],
    },
    row: {
      claim: 'The free plan has no support',
      source: '| Plan | Support |\n| Free | No |\n',
      quotes: ['| Free | No |'],
    },
    fromGerman: { claim: 'The town has 45 bridges', source: 'Die Stadt hat 45 Brücken.' },
    intoFrench: { claim: 'Les ventes ont doublé', source: 'Sales doubled in the north.' },
    intoChinese: { claim: '北方的销量翻了一番', source: 'Sales doubled in the north.' },
    found: { ...cut, claim: 'The firm hid data', source: 'The audit found that the firm hid data.' },
    framed: { ...cut, claim: 'Critics said the firm hid data', source: 'Critics claimed that the firm hid data.' },
  });
  expect(results.config.shown).toEqual(['appendonly no']);
  expect(results.found.shown).toEqual(['The audit found that the firm hid data.']);
});

test('a denial that is quoted whole is shown, and the run is not clean', async () => {
  const source = 'Critics falsely claimed that the firm hid data.';
  const { results, report } = await judge({ whole: { claim: 'The firm hid data', source } });
  expect(results.whole).toMatchObject({ rules: ['doubtful-evidence'], shown: [source] });
  expect(report.outcome).not.toBe('clean');
});

test.each([
  ['nearly three times as much', 'supported'],
  ['8.9 billion more', 'supported'],
  ['nearly five times as much', 'partial'],
  ['8.9 billion less', 'partial'],
  ['nearly three times as much after a bribe', 'partial'],
])('with one figure in each source, "%s" is %s', async (comparison, verdict) => {
  const project = createProject({
    'a.md': `Acme paid 4.8 billion and Bolt 13.7, ${comparison} [1][2].\n\n[1]: acme.txt\n[2]: bolt.txt\n`,
    'acme.txt': 'Acme paid 4.8 billion for the mine.',
    'bolt.txt': 'Bolt paid 13.7 billion for the port.',
  });
  const agent = await scriptAgent({
    'fact-checker': ({ source, claims: [{ id, passages }] }) => {
      const missing = `${source.path === 'acme.txt' ? 'Bolt 13.7' : 'Acme paid 4.8 billion'}, ${comparison}`;
      return { results: [{ claim: id, verdict: 'partial', quotes: [passages[0].text], missing }] };
    },
  });
  const report = await project.json([...REFS, ...agent.flags]);
  expect(report.claims[0].verdict).toBe(verdict);
  expect(report.outcome === 'clean').toBe(verdict === 'supported');
});

test('check --source has the same rules', async () => {
  const text = 'March had 750 leaks, 50% above a usual month.';
  const project = createProject({ 'a.md': text, 'source.txt': LEAKS.source });
  const agent = await scriptAgent({
    'claim-extractor': () => ({ claims: [{ quote: text, text }] }),
    'fact-checker': ({ claims: [{ id }], rejected }) => ({
      results: [
        { claim: id, verdict: 'supported', quotes: [LEAKS.source], calculations: rejected && ['750 / 500 - 1'] },
      ],
    }),
  });
  const report = await project.json(['check', 'a.md', '--source', 'source.txt', ...agent.flags]);
  expect(report).toMatchObject({ outcome: 'clean', findings: [], claims: [{ calculations: [{ result: '0.5' }] }] });
  expect(agent.seen('fact-checker')).toHaveLength(2);
});

test('a verdict is not reused under another heading', async () => {
  const document = (heading) => ({ 'a.md': `# ${heading}\n\nThe bridge opened in 1932 [1].\n\n[1]: s.txt\n` });
  const project = createProject({ ...document('Sydney'), 's.txt': 'The bridge opened in 1932.' });
  const agent = await scriptAgent({});
  const asked = [];
  for (const heading of ['Sydney', 'Sydney', 'Newcastle']) {
    project.write(document(heading));
    await project.json([...REFS, ...agent.flags]);
    asked.push(agent.seen('fact-checker').length);
  }
  expect(asked).toEqual([1, 1, 2]);
});

test("struck-out text and a reader's comment are shown as such, and the run is not clean", async () => {
  const page = (body) => ({
    type: 'html',
    source: `<html><body><h1>The plant</h1><p>The plant makes glass.</p>${body}</body></html>`,
  });
  const closing = { claim: 'The plant will close', quotes: ['The plant will close.'] };
  const commented = page('<section id="comments"><div class="comment"><p>The plant will close.</p></div></section>');
  const { results, report } = await judge({
    deleted: { ...closing, ...page('<p><del>The plant will close.</del></p>') },
    comment: { ...closing, ...commented },
    aboutIt: { ...closing, ...commented, claim: 'One commenter says the plant will close' },
  });
  expect(results.deleted).toMatchObject({
    rules: ['doubtful-evidence'],
    caution: expect.stringContaining('struck out'),
  });
  expect(results.comment).toMatchObject({ rules: ['doubtful-evidence'], caution: expect.stringContaining('comment') });
  expect(results.aboutIt).toMatchObject({ verdict: 'supported', rules: [] });
  expect(report.outcome).not.toBe('clean');
});

test('a year may stand in a quoted address, and a scale may be left to the figure before', async () => {
  const archived = 'Archived at https://archive.example/web/20171101200158/\nThe school counts 27 laureates.';
  const paid = 'Acme paid 4.8 billion and Bolt paid 13.7 billion.';
  await expectAccepted({
    year: { claim: 'In 2017 the school counted 27 laureates', source: archived, quotes: archived.split('\n') },
    scale: { claim: 'Acme paid 4.8 billion and Bolt 13.7', source: paid },
    bullet: {
      claim: 'Education revenues grew',
      source: 'Results\noEducation revenues grew again.',
      quotes: ['Education revenues grew again.'],
    },
  });
  await expectRefused({
    year: {
      claim: 'In 2018 the school counted 27 laureates',
      source: archived,
      quotes: archived.split('\n'),
      told: /2018/,
    },
    scale: { claim: 'Acme paid 4.8 billion and Bolt 13.9', source: paid, told: /13\.9/ },
  });
});
