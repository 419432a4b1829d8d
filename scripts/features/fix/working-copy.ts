import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { type Run, readDocumentText } from '../../run/store.ts';
import { codeOf, UserError } from '../../schema/errors.ts';
import type { Report } from '../../schema/report.ts';
import { type DecodedText, decodeText, encodeText } from '../../sources/formats/decode.ts';
import { isSecretPath } from '../../sources/secrets.ts';
import { sha256 } from '../../system/hash.ts';
import { confine, projectPath, realPath } from '../../system/paths.ts';
import { replaceFile } from '../../system/replace.ts';
import { readHistory, recordSteps, type Step } from './history.ts';
import { applyEdits, clash, type Edit, editsWithin, followSpan } from './offers/edits.ts';

type Document = Report['documents'][number];

/** Where a document really is. Writing there, and not to its name, keeps a symbolic link a link. */
function placeOf(run: Run, file: string): string {
  if (!run.foreign) return realPath(resolve(run.root, file));
  const path = confine(run.root, file);
  const name = path && projectPath(run.root, path);
  if (path && name && !/(?:^|\/)\./.test(name) && !isSecretPath(name)) return path;
  throw new UserError(
    `Run ${run.id} was copied from elsewhere, so it may not change ${file}. Check the file again here.`,
  );
}

/** A document that is still as its run read it, but for what `fix` wrote. Changes stay in memory until `save`. */
export class WorkingCopy {
  readonly document: Document;
  /** All that was done to the run's text, saved or not. */
  readonly steps: Step[];
  text: string;
  readonly #run: Run;
  readonly #path: string;
  #stored: DecodedText;

  constructor(run: Run, document: Document) {
    const { file } = document;
    this.document = document;
    this.#run = run;
    this.#path = placeOf(run, file);
    if (!statSync(this.#path, { throwIfNoEntry: false })?.isFile()) {
      throw new UserError(`${file} has changed since the run: it is no longer there. Check it again where it is now.`);
    }
    const bytes = readFileSync(this.#path);
    const hash = sha256(bytes);
    const recorded = readHistory(run).files.find((entry) => entry.file === file && entry.hash === hash);
    this.steps = hash === document.hash ? [] : (recorded?.steps ?? []);
    this.#stored = decodeText(bytes, { markup: document.format === 'html' });
    this.text = this.steps.reduce((text, { edits }) => applyEdits(text, edits), readDocumentText(run, file) ?? '');
    if (this.text !== this.#stored.text) {
      const next = `Run \`corroborate ${run.workflow}\` on it again, and fix from the new run.`;
      throw new UserError(`${file} has changed since run ${run.id}, so nothing was written. ${next}`);
    }
    if (!bytes.equals(encodeText(this.text, this.#stored))) {
      throw new UserError(
        `${file} has bytes that are not ${this.#stored.encoding}, which writing would lose. Save it as UTF-8 and check it again.`,
      );
    }
  }

  get isChanged(): boolean {
    return this.text !== this.#stored.text;
  }

  /** Edits of the run's text as edits of today's; undefined when a step has changed the same words. */
  rebase(edits: Edit[]): Edit[] | undefined {
    let moved = edits;
    for (const step of this.steps) {
      if (moved.some((edit) => editsWithin(edit.span, step.edits).some((other) => clash(edit, other))))
        return undefined;
      moved = moved.map((edit) => ({ ...edit, span: followSpan(edit.span, step.edits) }));
    }
    return moved;
  }

  /** The steps since the document had this text; undefined when it never had. */
  stepsSince(text: string | undefined): Step[] | undefined {
    let then = readDocumentText(this.#run, this.document.file) ?? '';
    for (const [index, { edits }] of this.steps.entries()) {
      if (then === text) return this.steps.slice(index);
      then = applyEdits(then, edits);
    }
    return then === text ? [] : undefined;
  }

  change(step: Step): void {
    this.text = applyEdits(this.text, step.edits);
    this.steps.push(step);
  }

  /** The unsaved changes, as `git apply` takes them in the project's root. */
  patch(): string {
    const { file } = this.document;
    const mark = this.#stored.bom ? '\uFEFF' : '';
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    return createTwoFilesPatch(
      `a/${file}`,
      `b/${file}`,
      mark + this.#stored.text,
      mark + this.text,
      undefined,
      undefined,
      options,
    );
  }

  /** Does all that can fail for a reason of the file's own, so that of several files either all are written or none. */
  prepareSave(): () => void {
    const bytes = encodeText(this.text, this.#stored);
    try {
      accessSync(this.#path, constants.W_OK);
    } catch {
      throw new UserError(`${this.document.file} is read-only. Make it writable, or use --dry-run for a patch.`);
    }
    return () => {
      // Recorded first: were the run stopped in between, the file would look changed by someone else.
      recordSteps(this.#run, this.document.file, sha256(bytes), this.steps);
      try {
        replaceFile(this.#path, bytes);
      } catch (error) {
        throw new UserError(
          `Cannot write ${this.document.file} (${codeOf(error)}), so it is as it was. Check the disk space and the folder's permissions, then give the same command again.`,
        );
      }
      this.#stored = { ...this.#stored, text: this.text };
    };
  }
}

export function saveAll(copies: WorkingCopy[]): void {
  for (const save of copies.filter((copy) => copy.isChanged).map((copy) => copy.prepareSave())) save();
}
