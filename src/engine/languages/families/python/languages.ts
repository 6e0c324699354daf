import { grammar, type Language } from '../../language';
import { field } from '../../members/common-rules';
import { docstring, everywhere } from '../../outliner/common-syntax';
import { keywordRules, lineComment, QUOTES, rule, type Syntax } from '../../outliner/syntax';

const pythonDefinitions = [rule('function', /^(?:async\s+)?def\s+(NAME)/), rule('class', /^class\s+(NAME)/)];
const pythonGlobals = [
  rule('type', /^type\s+(NAME)\s*[=[]/),
  rule('variable', /^(?!(?:else|try|finally|except)\b)(NAME)\s*(?::[^=]+)?=(?!=)/),
];

const python: Syntax = {
  enclosures: [lineComment('#'), docstring('"""'), docstring("'''"), ...QUOTES],
  imports: /^(?:from\s+[\w.]+\s+c?import\b|c?import\s)/,
  attributes: /^@[A-Za-z_].*/,
  ...everywhere(pythonDefinitions),
  top: [...pythonDefinitions, ...pythonGlobals],
  memberSyntax: {
    fields: [field(/^(?!(?:else|try|finally|except)\b)(NAME(?:, ?NAME)*) ?(?::|=(?!=))/)],
    constructorName: '__init__',
    assigned: /(?<=^[ \t]{1,40})self\.(\w+) *(?::[^=\n]+)?=(?!=)/gm,
    lists: /^(\w+(?:, *\w+)+) *=(?!=)/gm,
  },
};

const cythonDefinitions = [
  ...pythonDefinitions,
  ...keywordRules(/^c(?:p|type)?def\s+(?:\w+\s+)?/, {
    'class|cppclass': 'class',
    'struct|union': 'struct',
    enum: 'enum',
  }),
  rule('function', /^cp?def\s[^=(]*?\b(NAME)\s*\(/),
];

const cython: Syntax = {
  ...python,
  ...everywhere(cythonDefinitions),
  top: [...cythonDefinitions, ...pythonGlobals],
};

// prettier-ignore
export const PYTHON_FAMILY: Language[] = [
  { id: 'python', category: 'code', syntax: python, grammar: grammar('python'), files: '.py .pyi .pyw .ipynb sconstruct', interpreters: 'python pypy' },
  { id: 'cython', category: 'code', syntax: cython, files: '.pyx .pxd .pxi' },
  { id: 'starlark', category: 'code', syntax: python, files: '.bzl .bazel .star' },
];
