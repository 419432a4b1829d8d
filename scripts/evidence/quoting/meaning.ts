import { wordSet } from '../characters.ts';
import type { Token } from './tokens.ts';
import { tokenize } from './tokens.ts';

/** The ways in which one word can turn what a sentence says. A qualifier turns only the words right beside it. */
export type Force = 'negation' | 'hedge' | 'qualifier' | 'condition' | 'contrast' | 'figure' | 'up' | 'down';

const FORCES: Record<Force, ReadonlySet<string>> = {
  negation: wordSet(`
    not no never none nor neither nobody nothing nowhere without cannot non hardly scarcely barely rarely seldom
    cant wont dont doesnt didnt isnt arent wasnt werent hasnt havent hadnt couldnt shouldnt wouldnt mustnt neednt aint
    unable unlikely fail fails failed failing refuse refuses refused deny denies denied declined lack lacks lacked
    impossible myth false falsely untrue wrongly incorrectly mistakenly
    nicht kein keine keinen keiner nie niemals ohne pas jamais aucun aucune sans nunca ningun ninguna nao niet geen
    не нет ни без 不 没 沒 未 无 無 非 勿 않 못`),
  hedge: wordSet(`
    may might could possibly probably perhaps maybe likely potentially allegedly reportedly supposedly apparently
    purportedly alleged suspected seem seems seemed appear appears appeared suggest suggests suggested only`),
  qualifier: wordSet(`
    sometimes occasionally often usually generally typically partly partially somewhat slightly marginally mostly almost
    nearly approximately roughly estimated some few preliminary possible potential when against stopped ceased`),
  condition: wordSet('if unless except excluding provided providing assuming until whether depending'),
  contrast: wordSet('while whereas but'),
  figure: wordSet(`
    two three four five six seven eight nine ten eleven twelve twenty thirty forty fifty sixty seventy eighty ninety
    half third quarter dozen hundred thousand million billion trillion percent 万 萬 亿 億`),
  up: wordSet(`
    rise rises rose risen rising increase increases increased increasing grow grows grew grown gain gained higher more
    above improve improves improved better raise raises raised doubled approve approves approved accept accepted
    support supports supported allow allows allowed won safe effective`),
  down: wordSet(`
    fall falls fell fallen falling decrease decreases decreased decreasing drop drops dropped shrank lower less fewer
    below worsened worse reduce reduces reduced halved reject rejects rejected oppose opposes opposed ban bans banned
    lost unsafe dangerous ineffective`),
};
const FORCE_OF_WORD = new Map(
  Object.entries(FORCES).flatMap(([force, words]) => [...words].map((word) => [word, force as Force] as const)),
);
/** Pairs whose first word has no force in them, or has one only in them. */
const PAIRS: Record<string, Force | null> = {
  'not only': null,
  'not just': null,
  'no doubt': null,
  'but also': null,
  '非 常': null,
  '不 仅': null,
  '不 断': null,
  '未 来': null,
  'up to': 'hedge',
  'at most': 'hedge',
  'less than': 'hedge',
  'fewer than': 'hedge',
  'long as': 'condition',
  'subject to': 'condition',
  'rather than': 'negation',
  'instead of': 'negation',
  'far from': 'negation',
  'yet to': 'negation',
  'な い': 'negation',
  'せ ん': 'negation',
  '可 能': 'hedge',
  '如 果': 'condition',
};

export function forceAt(tokens: readonly Token[], at: number): Force | undefined {
  const token = tokens[at];
  if (!token || token.optional || token.text === 'May') return undefined;
  if (token.kind === 'number' || token.kind === 'power') return 'figure';
  const next = tokens[at + 1];
  if (token.key === 'no' && next?.kind === 'number' && next.gap.startsWith('.')) return undefined;
  if (token.key === 'only' && tokens[at - 1]?.key === 'not') return undefined;
  const paired = PAIRS[`${token.key} ${next?.key}`];
  if (paired !== undefined) return paired ?? undefined;
  if (token.kind === 'symbol' && /^[<>!~-]$/.test(token.key)) return token.key === '!' ? 'negation' : 'hedge';
  return FORCE_OF_WORD.get(token.key);
}

export function forcesOf(tokens: readonly Token[]): Set<Force> {
  return new Set(tokens.flatMap((_, at) => forceAt(tokens, at) ?? []));
}

/** Whether a clause or a line ends just before the token. */
export function opensClause(token: Token | undefined): boolean {
  return !token || /[,;:.!?()—–|\t，。；：！？、]|\s-|--|\n\s*\n/.test(token.gap);
}

export const isNegated = (text: string): boolean => forcesOf(tokenize(text)).has('negation');
