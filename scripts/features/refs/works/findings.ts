import { finding } from '../../../report/findings.ts';
import type { ParsedDocument, Reference, Work } from '../../../schema/document.ts';
import type { Finding, ReportSource, Severity } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import { someOf } from '../scholarly/compare/work.ts';
import { addressOfRecord, type Id, nameOf } from '../scholarly/ids.ts';
import type { Notice, WorkRecord } from '../scholarly/record.ts';
import type { Found, Resolution } from '../scholarly/resolve.ts';

export type WorkOutcome =
  | 'confirmed'
  | 'id-missing'
  | 'id-mismatch'
  | 'details-differ'
  | 'not-found'
  | 'retracted'
  | 'concern'
  | 'unchecked'
  | 'linked';

/** What became of one scholarly reference. */
export interface WorkCheck {
  file: string;
  line: number;
  name: string;
  outcome: WorkOutcome;
  /** The index whose record it was compared with, and the work's address. */
  index?: string;
  url?: string;
  /** Why nothing was asked. */
  skipped?: string;
  findings: Finding[];
}

interface Subject {
  reference: Reference;
  work: Work;
  document: ParsedDocument;
  ids: Id[];
  /** It has no id, and its own address was read: no index need list it. */
  hasOwnText: boolean;
  /** The text that was sought for its claims. */
  evidence?: ReportSource;
}

/** An outcome other than the two good ones is also a rule's name. */
interface Remark {
  outcome: Exclude<WorkOutcome, 'confirmed' | 'linked'>;
  message: string;
  /** Milder than the rule's own, where the evidence is weaker. */
  severity?: Severity;
}

const KNOWS_OF_NOTICE = /\bretract(?:ed|ion)|\bwithdrawn\b|expression of concern/i;

function citationOf({ titles, authors, years }: WorkRecord): string {
  const details = [someOf(authors), years[0]].filter(Boolean).join(', ');
  return `"${oneLine(titles[0] ?? 'untitled', 200)}"${details && ` (${details})`}`;
}

function hintOf(meant: WorkRecord | undefined): string {
  const address = meant && addressOfRecord(meant);
  return address ? `. ${meant.index} lists the cited work at ${address}` : '';
}

/** A text that discusses a retraction may well cite the retracted work. */
function isAcknowledged({ reference, document }: Subject): boolean {
  const citing = document.sentences.filter(
    ({ citations, inherited }) => !inherited && citations.some((citation) => citation.reference === reference.id),
  );
  return citing.length > 0 && citing.every(({ text }) => KNOWS_OF_NOTICE.test(text));
}

function noticeRemark(notices: Notice[], name: string, subject: Subject): Remark[] {
  const retractions = notices.filter(({ kind }) => kind === 'retraction');
  const gravest = retractions.length > 0 ? retractions : notices;
  const notice = gravest.find(({ url }) => url) ?? gravest[0];
  if (!notice) return [];
  const { kind, event, date, index, url } = notice;
  const message = `${name} ${event}${date ? ` (${date})` : ''}, according to ${index}${url ? `. The notice is at ${url}` : ''}`;
  return [
    {
      outcome: kind === 'retraction' ? 'retracted' : 'concern',
      message,
      severity: isAcknowledged(subject) ? 'info' : undefined,
    },
  ];
}

function foundRemarks({ record, differences, notices, gaps }: Found, name: string, subject: Subject): Remark[] {
  const remarks = noticeRemark(notices, name, subject);
  if (differences.length > 0) {
    const message = `Details of ${name} differ in ${record.index}: ${differences.map((entry) => entry.message).join('; ')}`;
    // Many conferences are in no index, so a preprint of the same year does not speak against the venue.
    const severity = differences.every(({ field }) => field === 'version') ? 'info' : undefined;
    remarks.push({ outcome: 'details-differ', message: `${message}. See ${addressOfRecord(record)}`, severity });
  }
  if (gaps.length > 0) remarks.push({ outcome: 'unchecked', message: `${name} exists, but ${gaps.join(', and ')}` });
  return remarks;
}

function remarksOf(resolution: Resolution, name: string, subject: Subject): Remark[] {
  switch (resolution.kind) {
    case 'found':
      return foundRemarks(resolution, name, subject);
    case 'id-missing':
      return [
        { outcome: 'id-missing', message: `The ${nameOf(resolution.id)} does not exist${hintOf(resolution.meant)}` },
      ];
    case 'id-mismatch': {
      const { id, record, meant } = resolution;
      const message = `The ${nameOf(id)} belongs to ${citationOf(record)}, not to ${subject.work.title ? name : 'the work described'}`;
      // A caption may be the writer's own words for the right paper.
      const isCaption = subject.work !== subject.reference.work && !meant;
      return [
        { outcome: 'id-mismatch', message: message + hintOf(meant), severity: isCaption ? 'warning' : undefined },
      ];
    }
    case 'not-found': {
      const asked = new Intl.ListFormat('en-GB').format(resolution.asked);
      const message = `Not found in ${asked}: ${name}. Check that it exists, and add its DOI or address`;
      return subject.hasOwnText ? [] : [{ outcome: 'not-found', message }];
    }
    case 'unknown': {
      const message = `${name} could not be checked: ${resolution.reason}`;
      return resolution.skipped
        ? []
        : [{ outcome: 'unchecked', message, severity: subject.hasOwnText ? 'info' : undefined }];
    }
  }
}

function nameWork(resolution: Resolution, { work, ids: [id] }: Subject): string {
  const title = work.title ?? (resolution.kind === 'found' ? resolution.record.titles[0] : undefined);
  return !title && id ? nameOf(id) : `"${oneLine(title ?? work.raw, 120)}"`;
}

export function describeWork(resolution: Resolution, subject: Subject): WorkCheck {
  const { reference, document, hasOwnText, evidence } = subject;
  const where = { ...reference, file: reference.file ?? document.file };
  const name = nameWork(resolution, subject);
  const remarks = remarksOf(resolution, name, subject);
  const findings = remarks.map(({ outcome, message, severity }) =>
    finding(`reference-${outcome}`, where, message, { source: evidence?.id, ...(severity && { severity }) }),
  );
  const check = { file: where.file, line: where.line, name, findings };

  if (resolution.kind === 'found') {
    const { record } = resolution;
    if (evidence && evidence.status !== 'ok') {
      findings.push(
        finding('source-unavailable', where, `${name} could not be read. ${evidence.reason}`, { source: evidence.id }),
      );
    }
    return { ...check, outcome: remarks[0]?.outcome ?? 'confirmed', index: record.index, url: addressOfRecord(record) };
  }
  if (hasOwnText) return { ...check, outcome: 'linked' };
  if (resolution.kind !== 'unknown') return { ...check, outcome: resolution.kind };
  return { ...check, outcome: 'unchecked', skipped: resolution.skipped ? resolution.reason : undefined };
}
