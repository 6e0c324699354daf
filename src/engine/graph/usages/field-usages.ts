/** Where a field is written with no receiver, in a language whose types are not inferred. */
import { isCallable } from '../../languages/symbols';
import { lastPart, type Occurrence, surroundings } from '../occurrences';
import { type Bracket, bracketWalker } from './brackets';
import { shadowFilter } from './shadows';
import type { UsageScope, Verdict } from './usage-scope';

/** The name that a bracket follows, without its type arguments. */
const LEAD = /([\w$.:]+)(?:(?:::)?<[^(){};]*>)?(\([^()]*\))?\s*$/;
/** After these, a type's name and a brace open a block. */
const OPENS_BLOCK = /(?:->|\b(?:impl|for|struct|enum|class|record|dyn))\s*&?$/;
const ENDS_TYPE = /(?:[\w$\]]|[\w\]>]>|\w\?)$/;
const LEADS_VALUE =
  /\b(?:return|yield|throw|else|case|when|assert|await|if|guard|while|switch|do|try|in|is|as|to|and|or|not|ref|out|lock|until)$/;

interface Owner {
  isOwner: (type: string) => boolean;
  /** Whether a line is in the field's type, or in one that inherits from it. */
  isInOwner: (line: number) => boolean;
  /** The language writes a receiver even there. */
  needsSelf: boolean;
}

/** To be called in source order. */
export function fieldJudge(scope: UsageScope, owner: Owner): (occurrence: Occurrence) => Verdict {
  const { code } = scope.source;
  const [asKey, isField] = [keyJudge(scope, owner), localFilter(scope)];
  // C#'s `Color Color` leaves open which of the two `Color.Red` means.
  const { name } = scope.symbol.symbol;
  const isAlsoType = code.includes(` ${name} ${name} `) || code.includes(` ${name}? ${name} `);
  return (occurrence) => {
    const key = asKey(occurrence);
    if (key) return key === 'other' ? undefined : key;
    const imported = scope.spelt.get(name);
    if (owner.needsSelf) return imported;
    if (!isField(occurrence)) return undefined;
    if (owner.isInOwner(occurrence.line)) return isAlsoType ? 'by-name' : 'resolved';
    // A wildcard import brings only what is static, which the name of a constant shows.
    if (imported) return /^[A-Z]/.test(name) ? imported : 'by-name';
    // Java names an enum's constant alone in a switch.
    return /\bcase(?: \w+,)*$/.test(surroundings(code, occurrence).before) ? 'by-name' : undefined;
  };
}

/** Judges the key of a literal or a named argument. Undefined for any other place. */
function keyJudge({ source: { code }, file }: UsageScope, { isOwner, isInOwner }: Owner) {
  const bracketAt = bracketWalker(code);
  const language = file.language.id;
  return (occurrence: Occurrence): Verdict | 'other' => {
    const { before, after } = surroundings(code, occurrence);
    const bracket = bracketAt(occurrence.start);
    if (!bracket || !/[{(,]$/.test(before)) return undefined;
    const upToBracket = code.slice(Math.max(0, bracket.open - 200), bracket.open);
    const lead = LEAD.exec(upToBracket);
    if (!lead) return undefined;
    const beforeType = upToBracket.slice(0, lead.index).trimEnd();
    const type = lead[1]!.replaceAll('::', '.');
    const isOurs = type === 'Self' ? isInOwner(occurrence.line) : isOwner(type);
    const [hasColon, isAssigned] = [/^:(?!:)/.test(after), /^=(?![=>])/.test(after)];

    // The constructor's parameter may be the field, or only have its name.
    if (code[bracket.open] === '(') return isOurs && (hasColon || isAssigned) ? 'by-name' : undefined;
    if (code[bracket.open] !== '{' || OPENS_BLOCK.test(beforeType)) return undefined;
    if (language === 'rust' && isOurs)
      return hasColon ? 'resolved' : /^[,}]/.test(after) ? 'shorthand' : undefined;
    if (language !== 'csharp' || !isAssigned) return undefined;
    if (/\bnew$/.test(beforeType)) return isOurs ? 'resolved' : 'other';
    return /^(?:new|with)$/.test(lastPart(type)) ? 'by-name' : undefined;
  };
}

/** False for a name that a parameter or a local variable declares or hides. */
function localFilter({ source, file, definitions, innermost }: UsageScope) {
  const { code, lineAt } = source;
  const isUnshadowed = shadowFilter(source, file.language.id, innermost);
  const bracketAt = bracketWalker(code);
  let hiddenUntil = 0;

  return (occurrence: Occurrence): boolean => {
    const { line, start } = occurrence;
    const bracket = bracketAt(start);
    if (!isDeclaration(code, occurrence, bracket)) return isUnshadowed(occurrence) && line > hiddenUntil;
    let [block, around] = [bracket, innermost[line]];
    while (block && code[block.open] !== '{') block = block.parent;
    while (around && !isCallable(around.symbol)) around = definitions[around.symbol.parent];
    const last = Math.min(block ? lineAt(block.close) : Infinity, around?.symbol.lines[1] ?? Infinity);
    hiddenUntil = Math.max(hiddenUntil, last);
    return false;
  };
}

/** After its type, before its type, or as the parameter of a lambda. */
function isDeclaration(code: string, occurrence: Occurrence, bracket?: Bracket): boolean {
  const { before, after } = surroundings(code, occurrence);
  const isOnSameLine = !/\n\s*$/.test(code.slice(Math.max(0, occurrence.start - 200), occurrence.start));
  if (isOnSameLine && ENDS_TYPE.test(before) && !LEADS_VALUE.test(before)) return true;
  // As the second in `int count, total;`.
  const statement = code.slice(code.lastIndexOf('\n', occurrence.start) + 1, occurrence.start);
  if (/^\s*(?!return)(?:[\w<>[\].]+ )+\w+(?: = [^,()]*)?, (?:\w+, )*$/.test(statement)) return true;
  if (/^(?:, ?\w+)* ?(?:[-=]>|in\b)/.test(after) && !/\bcase$/.test(before)) return true;
  return Boolean(
    bracket && code[bracket.open] === '(' && /^\) ?[-=]>/.test(code.slice(bracket.close, bracket.close + 5)),
  );
}
