import type { ParsedDocument } from '../../../schema/document.ts';
import { claimSentences, supportsOf } from '../claim-sentences.ts';
import type { Locate } from '../locate.ts';
import type { OpenSource } from '../open-source.ts';
import type { Examine } from './memory.ts';

/** For each reference, the texts of the claims that cite it. */
function claimsByReference(document: ParsedDocument): Map<string, string[]> {
  const claims = new Map(document.references.map(({ id }): [string, string[]] => [id, []]));
  for (const sentence of claimSentences(document)) {
    for (const { reference } of supportsOf(sentence)) claims.get(reference)?.push(sentence.text);
  }
  return claims;
}

/** Releases each source once its last claim was examined, so that a run's memory does not grow with its pages. */
export class SourceReleaser {
  readonly #awaited = new Map<OpenSource, Set<string>>();
  readonly #release: (source: OpenSource) => void;

  constructor(release: (source: OpenSource) => void) {
    this.#release = release;
  }

  /** `locate`, noting which claims of the document each source awaits. */
  watchLocating(document: ParsedDocument, locate: Locate): Locate {
    const claims = claimsByReference(document);
    return async (reference, ...rest) => {
      const located = await locate(reference, ...rest);
      if (located.evidence) {
        const awaited = this.#awaited.get(located.evidence) ?? new Set();
        for (const text of claims.get(reference.id) ?? []) awaited.add(text);
        this.#awaited.set(located.evidence, awaited);
      }
      return located;
    };
  }

  /** `examine`, releasing the sources that await no further claim. */
  watchExamining(examine: Examine): Examine {
    return (statement, sources) => {
      const examination = examine(statement, sources);
      for (const source of sources) {
        const awaited = this.#awaited.get(source);
        if (awaited?.delete(statement.text) && awaited.size === 0) this.#release(source);
      }
      return examination;
    };
  }
}
