/** What the TypeScript compiler says that a repository imports and uses. */
import { relative } from 'node:path';
import ts from 'typescript';
import { append } from '../../src/engine/base/collections';
import { compilationsOf } from './programs';
import { edgeKey } from './score';

export interface CompilerFacts {
  edges: Set<string>;
  /** As `path:line`: where an import ends for which the compiler finds no file. */
  unresolved: Set<string>;
  /** For each exported top-level symbol, as `path#name`, the lines that name it. */
  usages: Map<string, { path: string; line: number }[]>;
}

const TYPESCRIPT = /(?<!\.d)\.[cm]?tsx?$/;

export function askCompiler(root: string, paths: string[]): CompilerFacts {
  const facts: CompilerFacts = { edges: new Set(), unresolved: new Set(), usages: new Map() };
  const pathOf = (node: ts.Node) => relative(root, node.getSourceFile().fileName);
  for (const compilation of compilationsOf(root, paths)) {
    const checker = compilation.program.getTypeChecker();
    const exported = new Map<ts.Symbol, string>();
    for (const file of compilation.program.getSourceFiles()) {
      const module = TYPESCRIPT.test(file.fileName) && checker.getSymbolAtLocation(file);
      for (const symbol of module
        ? checker.getExportsOfModule(module).map((it) => original(checker, it))
        : []) {
        const declaration = symbol.declarations?.find((it) => it.getSourceFile() === file);
        const name = declaration && ts.getNameOfDeclaration(declaration);
        if (!name || !ts.isIdentifier(name)) continue;
        const key = `${pathOf(file)}#${name.text}`;
        exported.set(symbol, key);
        if (!facts.usages.has(key)) facts.usages.set(key, []);
      }
    }

    function visit(node: ts.Node): void {
      if (ts.isStringLiteralLike(node) && isSpecifier(node)) {
        const target = compilation.resolve(node);
        if (target) facts.edges.add(edgeKey(pathOf(node), relative(root, target)));
        else facts.unresolved.add(`${pathOf(node)}:${lineOf(node)}`);
      } else if (ts.isIdentifier(node)) {
        const symbol = symbolAt(checker, node);
        const key = symbol && exported.get(symbol);
        const line = key && lineOf(node);
        if (line && !symbol.declarations!.some((it) => ts.getNameOfDeclaration(it) === node))
          append(facts.usages, key, { path: pathOf(node), line });
      }
      ts.forEachChild(node, visit);
    }
    compilation.files.forEach(visit);
  }
  return facts;
}

export const lineOf = (node: ts.Node) =>
  node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;

function isSpecifier({ parent }: ts.Node): boolean {
  if (ts.isCallExpression(parent)) return /^(?:import|require)$/.test(parent.expression.getText());
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
  return (
    ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent)
  );
}

export function symbolAt(checker: ts.TypeChecker, node: ts.MemberName): ts.Symbol | undefined {
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  return symbol && original(checker, symbol);
}

function original(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return checker.getExportSymbolOfSymbol(
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  );
}
