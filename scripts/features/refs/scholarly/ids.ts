import type { Ids, WorkRecord } from './record.ts';

const ID_NAMES = { doi: 'DOI', arxiv: 'arXiv id', pmid: 'PubMed id', pmcid: 'PMC id' } as const;
type IdKind = keyof typeof ID_NAMES;

export interface Id {
  kind: IdKind;
  value: string;
}

const ARXIV_ID = String.raw`(?:\d{4}\.\d{4,6}|[a-z-]{2,20}(?:\.[a-z-]{2,20})?/\d{7})(?:v\d{1,3})?`;
const ARXIV_DOI = /^10\.48550\/arxiv\./i;

/** `record`: the page only describes the work, so the indexes stand in for it. Any other is read as a link too. */
const LINKS: [kind: IdKind, pattern: RegExp, page: 'record' | 'text'][] = [
  ['doi', /^(?:dx\.)?doi\.org\/(?:doi:)?(10\.\d{4,9}(?:\.\d+)*\/.+)/i, 'record'],
  ['arxiv', new RegExp(String.raw`^(?:export\.)?arxiv\.org/abs/(${ARXIV_ID})/?$`, 'i'), 'record'],
  ['arxiv', new RegExp(String.raw`^(?:export\.)?arxiv\.org/(?:pdf|html)/(${ARXIV_ID})(?:\.pdf|/)?$`, 'i'), 'text'],
  ['pmid', /^(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov\/pubmed|pubmed\.gov)\/(\d+)\/?$/i, 'record'],
  ['pmcid', /^(?:pmc\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov\/pmc)\/articles\/(PMC\d+)/i, 'text'],
];

const ADDRESSES: Record<IdKind, (id: string) => string> = {
  doi: (id) => `https://doi.org/${id.replace(/[%#?\s"<>]/g, encodeURIComponent)}`,
  arxiv: (id) => `https://arxiv.org/abs/${id}`,
  pmid: (id) => `https://pubmed.ncbi.nlm.nih.gov/${id}/`,
  pmcid: (id) => `https://pmc.ncbi.nlm.nih.gov/articles/${id}/`,
};

export function isArxivId(id: string): boolean {
  return new RegExp(`^${ARXIV_ID}$`, 'i').test(id);
}

export function withoutVersion(arxiv: string): string {
  return arxiv.replace(/v\d+$/, '');
}

/** One spelling for each id. arXiv's own DOIs become arXiv ids, which are asked for in batches. */
function normalize({ kind, value }: Id): Id {
  const id = value.trim().toLowerCase();
  if (kind === 'doi' && !ARXIV_DOI.test(id)) return { kind, value: id };
  if (kind === 'pmid') return { kind, value: id.replace(/^0+(?=\d)/, '') };
  if (kind === 'pmcid') return { kind, value: `PMC${id.replace(/^pmc/, '')}` };
  // An old id may carry a subject class, as in math.GT/0309136, which is no part of it.
  return { kind: 'arxiv', value: id.replace(ARXIV_DOI, '').replace(/\.[a-z-]{2,20}\//, '/') };
}

export function listIds(...sets: (Ids | undefined)[]): Id[] {
  const kinds = Object.keys(ID_NAMES) as IdKind[];
  const ids = kinds.flatMap((kind) =>
    sets.flatMap((set) => (set?.[kind] ? normalize({ kind, value: set[kind] }) : [])),
  );
  return ids.filter((id, at) => ids.findIndex((other) => isSameId(id, other)) === at);
}

export function isSameId(a: Id, b: Id): boolean {
  const bare = ({ kind, value }: Id): string => (kind === 'arxiv' ? withoutVersion(value) : value);
  return a.kind === b.kind && bare(a) === bare(b);
}

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The id in a link to doi.org, arXiv, PubMed or PubMed Central. */
export function readLink(url: string | undefined): { ids: Ids; page: 'record' | 'text' } | undefined {
  if (!url || !URL.canParse(url)) return undefined;
  const { hostname, pathname } = new URL(url);
  const place = hostname.replace(/^www\./, '') + decoded(pathname);
  for (const [kind, pattern, page] of LINKS) {
    const id = pattern.exec(place)?.[1];
    if (id) return { ids: { [kind]: id }, page };
  }
  return undefined;
}

export function addressOf({ kind, value }: Id): string {
  return ADDRESSES[kind](value);
}

export function addressOfRecord(record: WorkRecord): string | undefined {
  const [id] = listIds(record);
  return id ? addressOf(id) : record.url;
}

export function nameOf({ kind, value }: Id): string {
  return `${ID_NAMES[kind]} ${value}`;
}
