/** Answers from the TypeScript language service, over one project for each tsconfig.json. */
import { join, relative } from 'node:path';
import ts from 'typescript';
import { append } from '../../../src/engine/base/collections';
import { lineOf, symbolAt } from '../compiler';
import { compilationsOf } from '../programs';
import { type Answers, type Callable, idOf, type Link, type Question, type Uses } from './facts';

interface Declared {
  callable: Callable;
  node: ts.Node;
}

const pathOf = (root: string, node: ts.Node) => relative(root, node.getSourceFile().fileName);

function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

const holdsFunction = ({ initializer }: ts.VariableDeclaration | ts.PropertyDeclaration) =>
  !!initializer && (ts.isArrowFunction(initializer) || ts.isFunctionExpression(initializer));

function isCallable(node: ts.Node): boolean {
  if (ts.isFunctionDeclaration(node)) return !!node.body && ts.isSourceFile(node.parent);
  if (ts.isVariableDeclaration(node))
    return holdsFunction(node) && ts.isSourceFile(node.parent.parent.parent);
  if (!ts.isClassElement(node) || !ts.isClassLike(node.parent) || !node.parent.name) return false;
  return ts.isPropertyDeclaration(node) ? holdsFunction(node) : 'body' in node && !!node.body;
}

function messagesIn(body: ts.Node): string[] {
  const messages: string[] = [];
  walk(body, (node) => {
    if (ts.isNewExpression(node) && /Error$|Exception$/.test(node.expression.getText()))
      walk(node, (it) => {
        if (ts.isStringLiteral(it) || ts.isTemplateLiteralToken(it)) messages.push(it.text);
      });
  });
  return messages;
}

function declaredIn(root: string, file: ts.SourceFile): Declared[] {
  const declared: Declared[] = [];
  walk(file, (node) => {
    if (!isCallable(node)) return;
    const name = ts.getNameOfDeclaration(node as ts.Declaration);
    if (name ? !ts.isMemberName(name) : !ts.isConstructorDeclaration(node)) return;
    const { line, character } = file.getLineAndCharacterOfPosition((name ?? node).getStart());
    const callable = {
      path: pathOf(root, node),
      name: name?.getText() ?? 'constructor',
      owner: ts.isClassLike(node.parent) ? node.parent.name?.text : undefined,
      line: line + 1,
      column: character,
      last: file.getLineAndCharacterOfPosition(node.end).line + 1,
      isImplicit: !name || ts.isAccessor(node),
      messages: messagesIn(node),
    };
    declared.push({ callable, node });
  });
  return declared;
}

/** Undefined inside a comment. */
function tokenAt(node: ts.Node, position: number): ts.Node | undefined {
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) return node;
  return ts.forEachChild(node, (child) =>
    child.getStart() <= position && position < child.end ? tokenAt(child, position) : undefined,
  );
}

function isDeclaration(name: ts.Node): boolean {
  const { parent } = name;
  const declares =
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent);
  return declares && parent.name === name;
}

function isCalled(name: ts.Node): boolean {
  const callee = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const { parent } = callee;
  if (ts.isJsxOpeningLikeElement(parent)) return true;
  return (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === callee;
}

/** The members of the same name in all that its class extends or implements. */
function overriddenBy(checker: ts.TypeChecker, owner: ts.Node, name: string): ts.Declaration[] {
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return [];
  return (owner.heritageClauses ?? [])
    .flatMap(({ types }) => types)
    .flatMap((base) => checker.getTypeAtLocation(base).getProperty(name)?.declarations ?? [])
    .flatMap((it) => [it, ...overriddenBy(checker, it.parent, name)]);
}

function outline({ root, paths }: Question): Answers['outline'] {
  const [files, callables] = [[] as string[], new Map<string, Callable>()];
  for (const compilation of compilationsOf(root, paths))
    for (const file of compilation.files) {
      files.push(pathOf(root, file));
      for (const { callable } of declaredIn(root, file)) callables.set(idOf(callable), callable);
    }
  return { files, callables: [...callables.values()] };
}

function uses({ root, paths, subjects }: Question): Uses[] {
  const answers = subjects.map((): Uses => ({ uses: [], unresolved: [] }));
  for (const { service, program, files } of compilationsOf(root, paths)) {
    const own = new Set(files);
    const checker = program.getTypeChecker();
    for (const file of files)
      walk(file, (node) => {
        if (!ts.isPropertyAccessExpression(node)) return;
        for (const [index, { name }] of subjects.entries())
          if (name === node.name.text && !checker.getSymbolAtLocation(node.name)?.declarations)
            answers[index]!.unresolved.push({ path: pathOf(root, node), line: lineOf(node.name) });
      });
    for (const [index, { path, line, column }] of subjects.entries()) {
      const home = program.getSourceFile(join(root, path));
      if (!home) continue;
      const position = home.getPositionOfLineAndCharacter(line - 1, column);
      for (const { fileName, textSpan } of service.getReferencesAtPosition(home.fileName, position) ?? []) {
        const file = program.getSourceFile(fileName);
        const name = file && own.has(file) && tokenAt(file, textSpan.start);
        if (name && !isDeclaration(name))
          answers[index]!.uses.push({ path: pathOf(root, name), line: lineOf(name) });
      }
    }
  }
  return answers;
}

function links({ root, paths }: Question): Link[] {
  const found: Link[] = [];
  for (const { program, files } of compilationsOf(root, paths)) {
    const checker = program.getTypeChecker();
    const [ids, overriders] = [new Map<ts.Node, string>(), new Map<ts.Node, string[]>()];
    for (const file of program.getSourceFiles().filter((it) => !it.isDeclarationFile))
      for (const { callable, node } of declaredIn(root, file)) {
        ids.set(ts.isConstructorDeclaration(node) ? node.parent : node, idOf(callable));
        for (const base of overriddenBy(checker, node.parent, callable.name))
          append(overriders, base, idOf(callable));
      }
    for (const file of files)
      walk(file, (node) => {
        if (!ts.isMemberName(node) || isDeclaration(node)) return;
        for (const declaration of symbolAt(checker, node)?.declarations ?? []) {
          const [to, isCall] = [ids.get(declaration), isCalled(node)];
          const place = { path: pathOf(root, node), line: lineOf(node) };
          if (to && (isCall || !ts.isClassLike(declaration))) found.push({ ...place, to, isCall });
          for (const it of overriders.get(declaration) ?? []) found.push({ ...place, to: it, isCall: false });
        }
      });
  }
  return found;
}

export const typescriptOracle = { outline, uses, links };
