import type { Finding, Panel } from '../../../schema/report.ts';

/** A table that needs judgement, with what it found. */
export interface AuditPart {
  panel: Panel;
  findings: Finding[];
  isComplete: boolean;
}

export function placeOf({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`;
}

/** "3 ok, 1 gone", in the order of first appearance. */
export function tally(labels: string[]): string {
  return [...groupBy(labels, (label) => label)].map(([label, { length }]) => `${length} ${label}`).join(', ');
}

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

/** `text` says what the rows add up to, and what was not checked. */
export function table(title: string, text: string, columns: string[], rows: string[][]): Panel {
  return { title, text, table: { columns, rows } };
}
