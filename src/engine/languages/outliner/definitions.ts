import { LineKind } from '../symbols';
import { type Definition, isType } from './assemble';
import { declarationHead } from './declaration-head';
import { contentOf, firstCharacter, LineRole, type Lines } from './lines';
import { signatureEnd, statementEnd } from './statements';
import type { Rule, Syntax } from './syntax';

/** Each level walks its lines once more, so a bound on depth keeps the whole linear. */
const MAX_DEPTH = 12;
const NO_RULES: readonly Rule[] = [];

/** Finds definitions by the rules of a syntax, in source order. */
export function findDefinitions(lines: Lines, syntax: Syntax): Definition[] {
  const definitions: Definition[] = [];
  const nestedRules = syntax.nested ?? NO_RULES;

  /** Tries `rules` on each statement in a range, and the nested rules on the lines inside those that define nothing. */
  function visit(from: number, to: number, rules: readonly Rule[], depth: number): void {
    if (rules.length === 0 || depth > MAX_DEPTH) return;
    for (let line = from; line <= to; line++) {
      if (!startsStatement(lines, line)) continue;
      const last = rules === nestedRules ? undefined : statementEnd(lines, syntax, line, to);
      const head = headOf(lines, syntax, line, last ?? line);
      const rule = firstRule(rules, head);
      if (rule) line = define(rule, head, line, last ?? statementEnd(lines, syntax, line, to), depth);
      else if (last !== undefined) {
        visit(line + 1, last, nestedRules, depth + 1);
        line = last;
      }
    }
  }

  function define(rule: Rule, head: string, first: number, last: number, depth: number): number {
    const { kind } = rule;
    const opens = kind === 'variable' || kind === 'type' ? first : signatureEnd(lines, syntax, first, last);
    const name = nameOf(lines, rule, head, first, last);
    if (kind && name) definitions.push({ name, kind, first, signatureEnd: opens, last });
    const bodyStart = kind || syntax.declarators ? opens + 1 : first + 1;
    visit(bodyStart, last, bodyRules(rule), depth + 1);
    return last;
  }

  function bodyRules({ body, kind }: Rule): readonly Rule[] {
    if (body) return body;
    if (kind === 'type') return NO_RULES;
    return (
      (isType(kind) ? syntax.members : !kind || kind === 'module' ? syntax.top : nestedRules) ?? NO_RULES
    );
  }

  visit(0, lines.count - 1, syntax.top ?? NO_RULES, 0);
  return syntax.preprocessor
    ? [...definitions, ...findMacros(lines)].sort((a, b) => a.first - b.first)
    : definitions;
}

function startsStatement(lines: Lines, line: number): boolean {
  return (
    lines.roles[line] === LineRole.code &&
    lines.kinds[line] === LineKind.code &&
    firstCharacter(lines, line) !== '}'
  );
}

/** What the rules see of a statement: its start, without the attributes before it. */
function headOf(lines: Lines, { declarators, attributes }: Syntax, first: number, last: number): string {
  const head = declarators ? declarationHead(lines, first, last) : contentOf(lines, first);
  return attributes && '@#['.includes(head.charAt(0)) ? head.replace(attributes, '') : head;
}

function nameOf(lines: Lines, rule: Rule, head: string, first: number, last: number): string | undefined {
  return (
    rule.leadingName?.exec(contentOf(lines, first))?.[0] ??
    rule.trailingName?.exec(contentOf(lines, last))?.[1] ??
    rule.pattern.exec(head)!.slice(1).find(Boolean)
  );
}

function firstRule(rules: readonly Rule[], head: string): Rule | undefined {
  for (const rule of rules) if (rule.pattern.test(head)) return rule;
  return undefined;
}

/** A `#define` without a value is a flag or an include guard, and not worth a symbol. */
function findMacros(lines: Lines): Definition[] {
  const macros: Definition[] = [];
  for (let first = 0; first < lines.count; first++) {
    if (lines.roles[first] !== LineRole.directive) continue;
    const name = /^#\s*define\s+(\w+)[\s(\\]/.exec(contentOf(lines, first))?.[1];
    if (!name) continue;
    let last = first;
    while (lines.roles[last + 1] === LineRole.directiveTail) last++;
    macros.push({ name, kind: 'macro', first, signatureEnd: first, last });
  }
  return macros;
}
