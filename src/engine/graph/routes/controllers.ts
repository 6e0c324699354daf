/** NestJS and Spring, where an annotation on a class gives a prefix to those on its methods. */
import { fullNameOf, symbolAt } from '../../languages/enclosing';
import type { CodeSymbol } from '../../languages/symbols';
import { named, propertyOf, stringsOf } from './calls';
import { ANY_METHOD, type Endpoint, type Framework, JAVASCRIPT, joinPaths, methodOf } from './framework';

const CONTROLLER = /@Controller\(/g;
const NEST_ROUTE = /@(Get|Post|Put|Patch|Delete|Head|Options|All)\(/g;
const MAPPING = /@(Get|Post|Put|Patch|Delete|Request)Mapping\(/g;
const BARE_MAPPING = /^\s*(?:@\w+ +)*@(Get|Post|Put|Patch|Delete|Request)Mapping(?![\w(])/;

interface Annotation {
  line: number;
  /** None on a class. */
  methods: string[];
  paths: string[];
}

export const nest: Framework = {
  languages: JAVASCRIPT,
  words: ['nestjs'],
  read({ calls, symbols }) {
    const annotations = [...calls(CONTROLLER), ...calls(NEST_ROUTE)].map(({ groups, args, line }) => {
      const path = propertyOf(args[0], 'path');
      return {
        line,
        methods: groups.map((verb) => methodOf(verb!)),
        paths: path ? [path] : stringsOf(args[0]),
      };
    });
    return { endpoints: endpointsOf(annotations, symbols) };
  },
};

export const spring: Framework = {
  languages: ['java', 'kotlin'],
  words: ['Get', 'Post', 'Put', 'Patch', 'Delete', 'Request'].map((verb) => `${verb}Mapping`),
  read({ calls, symbols, text }) {
    const bare = text.split('\n').flatMap((line, at) => {
      const groups = BARE_MAPPING.exec(line)?.slice(1);
      return groups ? { groups, args: [], line: at + 1 } : [];
    });
    const annotations = [...calls(MAPPING), ...bare].map(({ groups: [verb], args, line }) => ({
      line,
      methods:
        verb === 'Request'
          ? (named(args, 'method')?.match(/\b[A-Z]+\b/g) ?? [ANY_METHOD])
          : [methodOf(verb!)],
      paths: stringsOf(named(args, 'value|path') ?? args[0]),
    }));
    return { endpoints: endpointsOf(annotations, symbols) };
  },
};

function endpointsOf(annotations: Annotation[], symbols: CodeSymbol[]): Endpoint[] {
  const placed = annotations.flatMap(({ paths, ...annotation }) => {
    const symbol = symbolAt(symbols, annotation.line);
    return symbol ? { ...annotation, symbol, paths: paths.length > 0 ? paths : [''] } : [];
  });
  const isType = ({ kind }: CodeSymbol) => kind === 'class' || kind === 'interface';
  const prefixes = new Map(
    placed.filter(({ symbol }) => isType(symbol)).map((it) => [it.symbol, it.paths[0]!]),
  );
  return placed
    .filter(({ symbol }) => !isType(symbol))
    .flatMap(({ symbol, methods, paths, line }) => {
      const prefix = prefixes.get(symbols[symbol.parent]!) ?? '';
      const handler = fullNameOf(symbols, symbol);
      return methods.flatMap((method) =>
        paths.map((path) => ({ method, path: joinPaths(prefix, path), line, handler })),
      );
    });
}
