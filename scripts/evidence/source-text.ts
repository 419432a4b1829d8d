/** A source's text, with the indexes that are built from it on first use. All spans point into `text`. */
export interface SourceText {
  readonly text: string;
  /** By the function that builds each. A WeakMap from source to index would keep them alive for longer. */
  readonly indexes: Map<unknown, unknown>;
}

export function indexText(text: string): SourceText {
  return { text, indexes: new Map() };
}

/** Makes `build` run once a source. What it built is freed with the source. */
export function perSource<T extends object>(build: (text: string, source: SourceText) => T): (source: SourceText) => T {
  return (source: SourceText): T => {
    const { text, indexes } = source;
    const index = (indexes.get(build) as T | undefined) ?? build(text, source);
    indexes.set(build, index);
    return index;
  };
}
