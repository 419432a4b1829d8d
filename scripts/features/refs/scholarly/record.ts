export interface Notice {
  kind: 'retraction' | 'concern';
  /** Worded to follow the work's title: "was retracted". */
  event: string;
  index: string;
  date?: string;
  url?: string;
}

export interface Ids {
  doi?: string;
  arxiv?: string;
  pmid?: string;
  pmcid?: string;
}

/** An address at which a work may be read. It comes from an index, and is untrusted. */
export interface Copy {
  url: string;
  /** `file`: the index says that this is the whole text. A `page` may hold only the abstract. */
  kind: 'file' | 'page';
}

/** What one index says of one work. */
export interface WorkRecord extends Ids {
  index: string;
  /** The index's own page for it, which names a work that has no id. */
  url?: string;
  /** The title first, then its other forms: with the subtitle, or in the original language. */
  titles: string[];
  authors: string[];
  /** Every year under which it may fairly be cited, the usual one first. */
  years: number[];
  /** The venue first, then its other names. */
  venues: string[];
  form: 'article' | 'preprint' | 'book' | 'other';
  volume?: string;
  firstPage?: string;
  abstract?: string;
  copies: Copy[];
  notices: Notice[];
  /** The index lists updates of some kind, so its account of them outranks another's bare "retracted" flag. */
  listsUpdates?: boolean;
}

export interface Unknown {
  kind: 'unknown';
  reason: string;
  /** Nothing was asked, because the run is offline or the service is turned off. */
  skipped?: boolean;
}

/** `absent` is the service's own word that there is no such thing. Every failure is `unknown`. */
export type Answer<T> = { kind: 'found'; value: T } | { kind: 'absent' } | Unknown;

export const ABSENT = { kind: 'absent' } as const;

export function found<T>(value: T): Answer<T> {
  return { kind: 'found', value };
}

export function foundValue<T>(answer: Answer<T> | undefined): T | undefined {
  return answer?.kind === 'found' ? answer.value : undefined;
}

export function joinUnknowns(unknowns: Unknown[]): Unknown {
  const failures = unknowns.filter(({ skipped }) => !skipped);
  const reasons = (failures.length > 0 ? failures : unknowns).map(({ reason }) => reason);
  return { kind: 'unknown', reason: [...new Set(reasons)].join('; '), skipped: failures.length === 0 };
}

/** The values that are there, once each. */
export function present<T>(values: (T | null | undefined | false | '' | 0)[]): T[] {
  return [...new Set(values)].filter((value): value is T => Boolean(value));
}
