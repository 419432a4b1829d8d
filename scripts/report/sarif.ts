import type { Claim, Finding, Report } from '../schema/report.ts';
import { RULES } from '../schema/rules/index.ts';
import { oneLine, toJson } from '../schema/text.ts';
import { digest } from '../system/hash.ts';
import { packageVersion } from '../system/package.ts';
import { countsOf, describeFinding, isInFile } from './digest.ts';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

/** In a SARIF message, brackets make a link and braces a placeholder. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function artifactOf(file: string): object {
  const path = Buffer.from(file).toString();
  return { uri: path.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function ruleOf(id: string): object {
  const { description = id, severity = 'warning' } = RULES[id] ?? {};
  return { id, shortDescription: { text: description }, defaultConfiguration: { level: LEVELS[severity] } };
}

export function renderSarif(report: Report): string {
  const claims = new Map(report.claims.map((claim) => [claim.id, claim]));
  const rules = [...new Set(report.findings.map(({ rule }) => rule))];
  const seen = new Map<string, number>();

  /** It leaves the line out, so that an alert follows its claim as the text around it changes. */
  function fingerprintOf({ rule, file, message }: Finding, claim: Claim | undefined): string {
    const key = digest([rule, file, claim?.text ?? message]);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${key}:${seen.get(key)}`;
  }

  const results = report.findings.map((finding) => {
    const claim = claims.get(finding.claim ?? '');
    const region = { startLine: finding.line, startColumn: finding.column || undefined };
    return {
      ruleId: finding.rule,
      ruleIndex: rules.indexOf(finding.rule),
      level: LEVELS[finding.severity],
      message: messageOf(describeFinding(finding, claim)),
      locations: [
        isInFile(finding)
          ? { physicalLocation: { artifactLocation: artifactOf(finding.file), region } }
          : { logicalLocations: [{ name: finding.file }] },
      ],
      partialFingerprints: { 'corroborate/v1': fingerprintOf(finding, claim) },
      properties: claim && { verdict: claim.verdict, checkedAt: claim.checkedAt, expiresAt: claim.expiresAt },
    };
  });
  const notices = [`${report.headline}. ${countsOf(report)}`, ...report.notes];
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'corroborate', semanticVersion: packageVersion(), rules: rules.map(ruleOf) } },
        invocations: [
          {
            executionSuccessful: report.outcome !== 'nothing-checked',
            toolExecutionNotifications: notices.map((text) => ({ level: 'note', message: messageOf(oneLine(text)) })),
          },
        ],
        columnKind: 'utf16CodeUnits',
        results,
        properties: {
          run: report.run,
          outcome: report.outcome,
          summary: report.summary,
          experiments: report.experiments,
        },
      },
    ],
  });
}
