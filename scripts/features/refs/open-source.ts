import { indexText, type SourceText } from '../../evidence/source-text.ts';
import type { RunSource } from '../../run/sources.ts';
import { headOf } from '../../sources/stored.ts';
import { digest, sha256 } from '../../system/hash.ts';

/** A saved source, ready for the checks. */
export class OpenSource {
  readonly source: RunSource;
  #text: SourceText | undefined;
  #fingerprint: string | undefined;

  constructor(source: RunSource) {
    this.source = source;
  }

  get text(): SourceText {
    this.#text ??= indexText(this.source.text);
    return this.#text;
  }

  /** Equal for sources in which a claim's checks would find the same. */
  get fingerprint(): string {
    if (this.#fingerprint === undefined) {
      const { fetchedAt, anchors, hash = sha256(this.source.text), ...rest } = headOf(this.source);
      this.#fingerprint = digest([hash, rest]);
    }
    return this.#fingerprint;
  }

  /** Frees the text's indexes, which are several times its size. They are built again if they are needed. */
  dropIndexes(): void {
    this.#text = undefined;
  }
}
