import { describe, expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { agentFlags, RELEASES } from './releases.ts';
import { CENSUS } from './scenarios.ts';

/** True sentences with figures, an opinion, a lead-in and a table. `cite` follows each statement of fact. */
const documentWith = (cite) => `# Marlow

Marlow had 60,000 residents in 2020${cite}. The Marlow bridge opened in 1932${cite}.

I think it is a lovely place to live.

The Marlow library holds 12,400 books${cite}.

The districts compare as follows:

| District | Homes |
| --- | --- |
| Northgate | 9,100${cite} |
| Riverside | 7,350${cite} |
`;

const FIGURES = ['60,000', '1932', '12,400', '9,100', '7,350'];

const CASES = RELEASES.flatMap((release) => [
  ['refs', release, documentWith(' ([census](census.md))'), ['refs', 'report.md']],
  ['check --source', release, documentWith(''), ['check', 'report.md', '--source', 'census.md']],
]);

describe.each(CASES)(
  '%s, with an agent command that knows only the roles of %s',
  (_title, release, document, command) => {
    const check = (text, onUnknownRole) =>
      createProject({ 'census.md': CENSUS, 'report.md': text }).json([
        ...command,
        '--offline',
        ...agentFlags(release, onUnknownRole),
      ]);

    test.each([
      ['exits with an error', 'fail'],
      ['prints {}', 'empty'],
      ['prints nothing', 'silent'],
    ])('finds a true document clean, if at any other role it %s', async (_manner, onUnknownRole) => {
      const report = await check(document, onUnknownRole);
      expect(report).toMatchObject({ outcome: 'clean', exitCode: 0 });
      expect(report.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
      const supported = report.claims.filter(({ verdict }) => verdict === 'supported').map(({ text }) => text);
      expect(supported).toEqual(FIGURES.map((figure) => expect.stringContaining(figure)));
    });

    test('still finds a false figure', async () => {
      const report = await check(document.replace('12,400', '21,400'), 'fail');
      expect(report).toMatchObject({ outcome: 'needs-fixes', exitCode: 1 });
      expect(report.claims.filter(({ verdict }) => verdict === 'contradicted')).toMatchObject([{ line: 7 }]);
    });
  },
);
