import type { Attributes } from './scan.ts';

interface Rule {
  tag: string;
  /** Each `.class` and `#id` that the element must have. */
  needs: string[];
  /** The `.class` or `#id` that an element around it must have. */
  within?: string;
  hides: boolean;
}

const MAX_RULES_A_NAME = 32;
const MAX_SELECTOR = 300;
const COMPOUND = /^([a-z][a-z\d-]*)?((?:[.#][\w-]+)+)$/;
const DESCENDANT = /^([.#][\w-]+)(?: ?> ?| )(\S+)$/;
const OFF_SCREEN = /(?:^|[;\s])(?:left|top|text-indent)\s*:\s*-\d{4}/i;
export const LINE_THROUGH = /text-decoration(?:-line)?\s*:[^;:]{0,60}line-through/i;
const ONE_CLASS = /^\.[\w-]+$/;
const DISPLAY = /(?:^|[;\s])display\s*:\s*([a-z]+)/i;

/**
 * What a page's own `<style>` elements say about `display` and struck text. It errs towards visible: only a plain selector, alone or
 * under one other and outside any media query, can hide an element, and any rule that might display it again wins.
 */
export class Stylesheet {
  private readonly rules = new Map<string, Rule[]>();
  /** Values of `class` that no rule names. A page repeats them many times. */
  private readonly unstyled = new Set<string>();
  private readonly striking = new Set<string>();
  private readonly ancestors: () => Attributes[];

  constructor(ancestors: () => Attributes[]) {
    this.ancestors = ancestors;
  }

  add(css: string): void {
    if (!css.includes('display') && !css.includes('line-through') && !OFF_SCREEN.test(css.replaceAll('{', ' '))) return;
    this.unstyled.clear();
    const preludes: string[] = [];
    let start = 0;
    const source = css.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, '');
    for (const { 0: brace, index } of source.matchAll(/[{}]/g)) {
      const before = source.slice(start, index);
      start = index + 1;
      if (brace === '{') {
        preludes.push(before.slice(before.lastIndexOf(';') + 1));
        continue;
      }
      const selectors = preludes.pop();
      if (selectors && preludes.length === 0 && LINE_THROUGH.test(before)) this.addStriking(selectors);
      const display = OFF_SCREEN.test(before) ? 'none' : DISPLAY.exec(before)?.[1]?.toLowerCase();
      if (!selectors || !display || (display === 'none' && preludes.length > 0)) continue;
      for (const selector of selectors.split(',')) this.addRule(selector.trim(), display === 'none');
    }
  }

  /** Undefined when no rule speaks of the element. */
  display(tag: string, classes = '', id = ''): 'none' | 'shown' | undefined {
    if (this.rules.size === 0 || (!id && this.unstyled.has(classes))) return undefined;
    const classNames = classes.split(/\s+/).map((name) => `.${name}`);
    if (!classNames.some((name) => this.rules.has(name))) this.unstyled.add(classes);
    const names = new Set(classNames).add(`#${id}`);
    let display: 'none' | undefined;
    for (const name of names) {
      for (const rule of this.rules.get(name) ?? []) {
        if ((rule.tag && rule.tag !== tag) || !rule.needs.every((needed) => names.has(needed))) continue;
        if (!rule.hides) return 'shown';
        if (!rule.within || this.isWithin(rule.within)) display = 'none';
      }
    }
    return display;
  }

  /** Whether a rule for one of these classes alone strikes the text out. */
  strikes(classes: string): boolean {
    return this.striking.size > 0 && classes.split(/\s+/).some((name) => this.striking.has(name));
  }

  private addStriking(selectors: string): void {
    for (const selector of selectors.split(',').map((written) => written.trim())) {
      if (ONE_CLASS.test(selector)) this.striking.add(selector.slice(1));
    }
  }

  private isWithin(name: string): boolean {
    const attribute = name.startsWith('#') ? 'id' : 'class';
    return this.ancestors().some((attributes) => attributes.get(attribute)?.split(/\s+/).includes(name.slice(1)));
  }

  private addRule(selector: string, hides: boolean): void {
    if (selector.length > MAX_SELECTOR) return;
    const [, within, inner = selector] = (hides && DESCENDANT.exec(selector)) || [];
    const subject = hides ? inner : (selector.split(/[\s>+~]/).at(-1) ?? '').replace(/[:[].*/, '');
    const [, tag = '', names] = COMPOUND.exec(subject) ?? [];
    const needs = names?.split(/(?=[.#])/);
    if (!needs?.[0]) return;
    const rules = this.rules.get(needs[0]) ?? [];
    if (rules.length < MAX_RULES_A_NAME) this.rules.set(needs[0], [...rules, { tag, needs, within, hides }]);
  }
}
