import ts from 'typescript-api';

/** Takes the place of `require` where we declare it ourselves. It is as long as that word. */
export const REQUIRE = '$equire';

/** Every node below one, each before its children. */
export function descendants(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return nodes;
}

/** An identifier that refers to a variable or a type, as against one that names a property or a declaration. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return parent.name !== node && parent.propertyName !== node;
}

function boundBy(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundBy(element.name) : []));
}

export function declaredBy(statement: ts.Node): ts.Identifier[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundBy(name));
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: more } = statement.importClause ?? {};
    const named = more && (ts.isNamedImports(more) ? more.elements : [more]);
    return [...(name ? [name] : []), ...(named ?? []).map((each) => each.name)];
  }
  const { name } = statement as ts.Node & { name?: ts.Node };
  return name && ts.isIdentifier(name) && name.text !== 'global' ? [name] : [];
}

/** What a file declares at its top, each name with its last declaration. */
export function topLevelNames(file: ts.SourceFile): Map<string, ts.Identifier> {
  const names = file.statements.flatMap(declaredBy).filter(({ text }) => text !== '');
  return new Map(names.map((name) => [name.text, name]));
}

function isLoader(callee: ts.Node): boolean {
  return (
    callee.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(callee) && ['require', REQUIRE].includes(callee.text))
  );
}

/** The module that a node imports, requires or exports from. */
export function specifierOf(node: ts.Node): ts.StringLiteralLike | undefined {
  let specifier: ts.Node | undefined;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) specifier = node.moduleSpecifier;
  else if (ts.isExternalModuleReference(node)) specifier = node.expression;
  else if (ts.isCallExpression(node) && isLoader(node.expression)) {
    specifier = node.arguments[0];
  }
  return specifier && ts.isStringLiteralLike(specifier) ? specifier : undefined;
}

export function importsIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  return descendants(file).flatMap((node) => specifierOf(node) ?? []);
}

export function withoutWrappers(node: ts.Expression): ts.Expression {
  const isConst = ts.isAsExpression(node) && ts.isConstTypeReference(node.type);
  const isWrapper = ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || isConst;
  return isWrapper ? withoutWrappers(node.expression) : node;
}

export function isCalled(node: ts.Node): boolean {
  const { parent } = node;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node;
}

export function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Whether the code asks if the value is there: `typeof a.b`, `a.b?.()`, `a.b ?? a.c`, or `if (a.b)` before it uses `a.b`. */
export function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isTypeOfExpression(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isCallExpression(parent)) return parent.expression === node && parent.questionDotToken !== undefined;
  const isOperand = ts.isBinaryExpression(parent) && parent.left === node;
  const ownerOf = (each: ts.Node): string => (ts.isPropertyAccessExpression(each) ? each.expression.getText() : '');
  if (isOperand && /^(?:\?\?|\|\|)$/.test(parent.operatorToken.getText()))
    return ownerOf(parent.right) === ownerOf(node);
  const isCondition =
    (isOperand && parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken) ||
    (ts.isConditionalExpression(parent) && parent.condition === node) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent);
  return isCondition && node.getSourceFile().text.includes(node.getText(), node.end);
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** The text of a property's name, unless it is computed. */
export function keyOf(name: ts.Node | undefined): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}
