import { languageOf } from '../../code/languages/index.ts';
import { groupOf, type Mention, type Piece } from '../../page.ts';

/** A mention that has the shape of a name: `total`, `Cart.add(item)`, `cart::total`. */
export interface Reference {
  mention: Mention;
  at: Piece;
  /** The name before it, and the first of a longer path. */
  qualifier: string;
  root: string;
  /** What stands between its brackets. */
  list?: Piece;
}

const NAME =
  /^(?:new |await |async |def |func |fn |function |class )?[@.#]?((?:[\w$]+(?:\(\))?(?:\.|::|#))*)([A-Za-z_]\w{2,})!?(?:<[\w, ]*>)?(?:\((.*)\)(?: ?(?::|->|=>).*|;)?|\??: \(.*\)(?::| =>) .+)?$/d;
const ENDING = /\.(?:md|rst|json|ya?ml|toml|com|org|dev|net|txt|lock|log|exe|html|css|xml|cfg|ini|conf|jar|zip|png)$/;

export function referenceIn(mention: Mention): Reference | undefined {
  const match = NAME.exec(mention.text);
  const isManualPage = /\(\d\)$/.test(mention.text) && /^[a-z]+\(/.test(mention.text);
  const isLabel = /:(?:ref|doc|term|option):$/.test(mention.before);
  if (!match || isLabel || isManualPage || languageOf(mention.text) || ENDING.test(mention.text)) return undefined;
  const path = (match[1] ?? '').replace('.prototype', '').match(/[\w$]+/g) ?? [];
  return {
    mention,
    at: groupOf(mention, match, 2),
    qualifier: path.at(-1) ?? '',
    root: path[0] ?? '',
    list: match[3] === undefined ? undefined : groupOf(mention, match, 3),
  };
}
