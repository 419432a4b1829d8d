import { Calculator, isConstant } from '../../../evidence/calc/evaluate.ts';
import { type Calculation, work } from '../../../evidence/calc/index.ts';
import { parse } from '../../../evidence/calc/parse.ts';
import { type Expression, freeNames, print } from '../../../evidence/calc/syntax.ts';
import { Undecided, type Value } from '../../../evidence/calc/value.ts';
import type { RunSource } from '../../../run/sources.ts';
import type { Evidence } from '../../../schema/report.ts';
import { type Citation, cite, repeatSearch } from './citations.ts';
import { readCitedValue, widen } from './cited-value.ts';
import { isProgram } from './code.ts';
import { readConstant } from './constants.ts';
import { BrokenRule, type Faults } from './faults.ts';
import type { Givens } from './givens.ts';
import type { Fact, Proof } from './schema.ts';
import { refuseTypedValues } from './typed-values.ts';

export interface Entry {
  fact: Fact;
  kind: 'cited' | 'computed' | 'absence';
  /** Empty unless code found it all again. */
  evidence: Evidence[];
  citation?: Citation;
  tree?: Expression;
  calculation?: Calculation;
  /** Itself, and every fact that its value comes from. */
  inputs: Set<Entry>;
  /** Equal for two facts that are one figure, or one expression, under two ids. */
  origin?: string;
  currency?: string;
}

/** What the rules work on. */
export interface ProofContext {
  proof: Proof;
  factTable: FactTable;
  givens: Givens;
  tiers: Record<string, number>;
}

function kindOf(fact: Fact): Entry['kind'] {
  if (fact.value !== undefined)
    throw new BrokenRule(
      'proof-typed-value',
      'Its value is typed in. Remove "value": code reads it from the source, or calculates it.',
    );
  const ways = [fact.compute, fact.quote, fact.cell, fact.searches].filter(Boolean).length;
  if (ways !== 1 || Boolean(fact.source) !== Boolean(fact.quote ?? fact.cell))
    throw new BrokenRule('proof-malformed', 'Give it one of: "compute"; "source" with "quote" or "cell"; "searches".');
  return fact.compute ? 'computed' : fact.searches ? 'absence' : 'cited';
}

/** A proof's facts and computations, each found again or calculated. One that fails has no value, nor has what uses it. */
export class FactTable {
  readonly entries = new Map<string, Entry>();
  readonly values = new Map<string, Value>();
  readonly calculator: Calculator;
  readonly basis: 'cited' | 'arithmetic';
  readonly #declared = new Set<string>();
  readonly #asked = new Set<Entry>();
  readonly #underWay = new Set<Entry>();
  readonly #faults: Faults;
  readonly #givens: Givens;

  constructor(
    proof: Proof,
    sources: ReadonlyMap<string, RunSource>,
    { faults, givens, today }: { faults: Faults; givens: Givens; today: string },
  ) {
    const facts: Fact[] = [...proof.facts, ...proof.computations];
    this.#faults = faults;
    this.#givens = givens;
    this.calculator = new Calculator(today);
    this.basis = facts.some((fact) => fact.source ?? fact.searches) ? 'cited' : 'arithmetic';
    const sourceAt = (location: string): RunSource => sources.get(location) as RunSource;

    for (const fact of facts) {
      const { id } = fact;
      faults.attempt(id, () => {
        if (this.#declared.has(id) || isConstant(id) || id === 'threshold')
          throw new BrokenRule('proof-malformed', 'This name is taken. Choose another id.');
        this.#declared.add(id);
        const entry: Entry = { fact, kind: kindOf(fact), evidence: [], inputs: new Set() };
        this.entries.set(id, entry);
        entry.inputs.add(entry);
        if (fact.source) entry.citation = cite(fact, sourceAt(fact.source));
        entry.evidence = entry.citation
          ? [entry.citation.evidence]
          : (fact.searches ?? []).map((search) =>
              repeatSearch(search, sourceAt(search.source), `${proof.claim} ${proof.reading}`),
            );
      });
    }
    for (const entry of this.entries.values())
      if (entry.kind === 'computed' || (entry.citation && entry.fact.pick)) this.valueOf(entry);
  }

  /** Nothing for a fact that was refused, since its fault is already listed. */
  find(id: string): Entry | undefined {
    if (this.#declared.has(id)) return this.entries.get(id);
    throw new BrokenRule(
      'proof-malformed',
      `"${id}" is not defined. The ids are: ${[...this.#declared].join(', ') || 'none'}.`,
    );
  }

  /** The facts that an expression rests on, or nothing when one of them has no value. */
  inputsOf(tree: Expression, own: string[] = []): Set<Entry> | undefined {
    const entries = freeNames(tree)
      .filter((name) => this.#declared.has(name) || !(isConstant(name) || own.includes(name)))
      .map((name) => this.find(name));
    const values = entries.map((entry) => entry && this.valueOf(entry));
    return values.every(Boolean) ? new Set(entries.flatMap((entry) => [...(entry?.inputs ?? [])])) : undefined;
  }

  valueOf(entry: Entry): Value | undefined {
    const { id } = entry.fact;
    if (this.#underWay.has(entry))
      throw new BrokenRule('proof-malformed', `It goes round in a circle through "${id}".`);
    if (entry.kind === 'absence')
      throw new BrokenRule('proof-malformed', `"${id}" is a search, and has no value. List it under "absent".`);
    if (this.#asked.has(entry)) return this.values.get(id);
    this.#asked.add(entry);
    this.#underWay.add(entry);
    const value = this.#faults.attempt(id, () => (entry.kind === 'cited' ? this.#read(entry) : this.#compute(entry)));
    this.#underWay.delete(entry);
    if (value) this.values.set(id, value);
    return value;
  }

  #read(entry: Entry): Value | undefined {
    const { citation, fact } = entry;
    if (!citation) return undefined;
    const { value, at, currency } = isProgram(citation.source)
      ? readConstant(citation.source.text, citation.span, fact)
      : readCitedValue(citation.source.text, citation.span, fact);
    entry.origin = `${citation.source.hash}:${at}`;
    entry.currency = currency;
    if (!fact.margin) return value;
    const margin = this.find(fact.margin);
    if (margin && margin.kind !== 'cited')
      throw new BrokenRule('proof-typed-value', 'Its margin must be a cited fact.');
    const width = margin && this.valueOf(margin);
    return width && widen(value, width);
  }

  #compute(entry: Entry): Value | undefined {
    const tree = parse(entry.fact.compute ?? '');
    refuseTypedValues(tree, this.#givens, this.basis);
    const inputs = this.inputsOf(tree);
    if (!inputs) return undefined;
    Object.assign(entry, { tree, origin: print(tree), inputs: inputs.add(entry) });
    try {
      const { value, ...calculation } = work(tree, this.calculator, this.values);
      entry.calculation = calculation;
      return value;
    } catch (error) {
      throw error instanceof Undecided ? new BrokenRule('proof-undetermined', error.message) : error;
    }
  }
}
