// Each piece of code becomes a module. A prelude gives it what earlier pieces declared, and the packages that it names.
import ts from 'typescript-api';
import type { Piece } from '../pieces.ts';
import type { Workplace } from '../workplace.ts';
import { packageNamed } from './known.ts';
import { descendants, importsIn, isCalled, isReference, REQUIRE, topLevelNames } from './syntax.ts';

/** Stands for `...` where an expression or a property is left out. It is as long as the dots. */
export const ELISION = '$_$';

export const REQUIRE_MODULE = '__require.ts';

export interface Script {
  piece: Piece;
  /** The name of its module, which lies on no disk. */
  path: string;
  text: string;
  /** Where the piece's own code starts in `text`. */
  start: number;
  /** The names that it takes from other pieces. */
  carried: Map<string, Script>;
  /** The names that it uses without an import, each with the package that we take it for. */
  assumed: Map<string, string>;
}

const MISSING_EXPRESSION = /\.\.\.(?=\s*[,)\]};]|[ \t]*(?:$|\/[/*]))/gm;

function fillElisions(code: string): string {
  const blank = (dots: string): string => ' '.repeat(dots.length);
  return code
    .replace(/^[ \t]*(?:\.\.\.|…),?(?=[ \t]*(?:$|\/[/*]))/gm, blank)
    .replace(MISSING_EXPRESSION, ELISION)
    .replaceAll('…', '$');
}

export function parseErrorsOf(file: ts.SourceFile): readonly ts.Diagnostic[] {
  return (file as ts.SourceFile & { parseDiagnostics: ts.Diagnostic[] }).parseDiagnostics;
}

/** Writers often label TypeScript as JavaScript, and leave JSX unlabelled. */
function parse(code: string, language: string): ts.SourceFile {
  const parseAs = (extension: string): ts.SourceFile =>
    ts.createSourceFile(`x.${extension}`, code, ts.ScriptTarget.Latest, true);
  const typed = [parseAs('ts'), parseAs('tsx')].reduce((a, b) =>
    parseErrorsOf(b).length < parseErrorsOf(a).length ? b : a,
  );
  const hasTypes = descendants(typed).some((node) => ts.isTypeReferenceNode(node) || ts.isInterfaceDeclaration(node));
  return language === 'typescript' || hasTypes ? typed : parseAs('js');
}

/** A module whose default export is what `name` most likely holds: the export of that name, the default, or all. */
function assumption(name: string, specifier: string): string {
  return [
    `import * as all from ${JSON.stringify(specifier)};`,
    'type All = typeof all;',
    `declare const it: All extends { ${name}: infer T } ? T : All extends { default: infer T } ? T & All : All;`,
    'export default it;',
  ].join('\n');
}

/**
 * The calls of `require` that get our own declaration of it. The compiler follows it only in JavaScript files,
 * and there it does not know that a module which is called or constructed is its own default export.
 */
function requiresToDeclare(file: ts.SourceFile): ts.CallExpression[] {
  const called = new Set(
    descendants(file).flatMap((node) => (ts.isIdentifier(node) && isCalled(node) ? node.text : [])),
  );
  const isCalledWhole = ({ parent }: ts.Node): boolean =>
    ts.isVariableDeclaration(parent) && called.has(parent.name.getText());
  return importsIn(file)
    .map(({ parent }) => parent)
    .filter(ts.isCallExpression)
    .filter(
      (call) => call.expression.getText() === 'require' && (!file.fileName.endsWith('.js') || isCalledWhole(call)),
    );
}

function requireOverloads(specifiers: Set<string>): string {
  const overloads = [...specifiers].map((id) => {
    const module = `typeof import(${id}, { with: { 'resolution-mode': 'require' } })`;
    return `export declare function ${REQUIRE}(id: ${id}): Whole<${module}>;`;
  });
  return [
    'type Callable = ((...all: any[]) => any) | (new (...all: any[]) => any);',
    'type Whole<M> = 0 extends 1 & M ? M : M extends Callable ? M : M extends { default: infer D extends Callable } ? D & M : M;',
    ...overloads,
  ].join('\n');
}

export function writeScripts(pieces: Piece[], place: Workplace): { scripts: Script[]; files: Map<string, string> } {
  const folder = place.folder.replaceAll('\\', '/').replace(/\/$/, '');
  const files = new Map<string, string>();
  const drafts = pieces.map((piece, index) => {
    const file = parse(fillElisions(piece.code), piece.language);
    const path = `${folder}/__snippet${index}${file.fileName.slice(1)}`;
    const script: Script = { piece, path, text: '', start: 0, carried: new Map(), assumed: new Map() };
    return { script, file, declared: topLevelNames(file) };
  });
  const packages = new Map<string, string | undefined>();
  const required = new Set<string>();
  for (const [index, { script, file, declared }] of drafts.entries()) {
    const prelude = [`export { ${[...declared.keys()].map((name) => `${name} as __${name}`).join(', ')} };`];
    const used = new Set(
      descendants(file)
        .filter(isReference)
        .map(({ text }) => text),
    );
    for (const name of used) {
      if (declared.has(name) || name === '') continue;
      const declares = (draft: (typeof drafts)[number]): boolean => draft.declared.has(name);
      // Prose often speaks of a name before the block that declares it.
      const later = script.piece.kind === 'inline' ? drafts.find(declares) : undefined;
      const giver = (drafts.slice(0, index).findLast(declares) ?? later)?.script;
      if (!giver && !packages.has(name)) packages.set(name, packageNamed(name, place));
      const specifier = packages.get(name);
      if (giver) {
        script.carried.set(name, giver);
        prelude.push(`import { __${name} as ${name} } from './${giver.path.slice(folder.length + 1)}';`);
      } else if (specifier) {
        script.assumed.set(name, specifier);
        const helper = `__assumed${[...packages.keys()].indexOf(name)}.ts`;
        files.set(`${folder}/${helper}`, assumption(name, specifier));
        prelude.push(`import ${name} from './${helper}';`);
      }
    }
    let code = file.text.replace(/^#!/, '//');
    for (const {
      expression,
      arguments: [id],
    } of requiresToDeclare(file)) {
      code = code.slice(0, expression.getStart()) + REQUIRE + code.slice(expression.end);
      required.add(JSON.stringify((id as ts.StringLiteralLike).text));
    }
    if (code.includes(REQUIRE)) prelude.push(`import { ${REQUIRE} } from './${REQUIRE_MODULE}';`);
    const head = `${prelude.join('\n')}\n`;
    script.start = head.length;
    script.text = head + code;
    files.set(script.path, script.text);
  }
  files.set(`${folder}/${REQUIRE_MODULE}`, requireOverloads(required));
  return { scripts: drafts.map(({ script }) => script), files };
}
