import type { Role } from '../index/roles';

const EDIT = String.raw`(?:add|write|create|update|extend|improve|fix|remove|rewrite|correct|change|edit|bump|find|show|list|where|which)`;
/** `subject` as the object of an order or a question, within its first few words. */
const objectOf = (subject: string) =>
  String.raw`^\W*(?:please )?${EDIT}\b(?: (?!(?:for|of|in|when|with|to|on|that|by|from)\b)\S+){0,4} (?:${subject})\b`;

const WISHES: [Role, RegExp][] = [
  [
    'test',
    new RegExp(
      `${objectOf('tests?|specs?|test cases?')}|\\b(?:tests?|specs?) (?:for|of|covering|that covers?)\\b|\\btested\\W*$|\\bflaky\\b|^\\W*test (?:that|the)\\b`,
      'i',
    ),
  ],
  [
    'docs',
    new RegExp(
      `${objectOf('docs|documentation|guide|manual|tutorial')}|^\\W*(?:document|docs?:)\\s|\\b(?:in|to|the|update|fix) (?:readme|changelog|release notes)(?![\\w-])|\\bdocumented\\W*$|\\bin the (?:docs|documentation|guide|manual)\\W*$|\\bthe (?:docs|guide|manual) say`,
      'i',
    ),
  ],
  [
    'config',
    new RegExp(
      `${objectOf('dependency|dependencies|config files?|workflows?')}|^\\W*(?:bump|upgrade|pin)\\b|\\b(?:dockerfile|docker.compose|makefile|tsconfig|github actions|helm chart|terraform|(?:ci|build|lint|linter|deployment) (?:config\\w*|workflow|pipeline|job|settings|rules))\\b|\\bin (?:ci|the config(?:uration)?(?: file)?)\\W*$`,
      'i',
    ),
  ],
  ['style', /\b(?:css|scss|stylesheets?|styling|(?:html|email|page) template)\b/i],
  [
    'example',
    new RegExp(`${objectOf('examples?|samples?|demos?|benchmarks?')}|^\\W*examples? (?:of|for)\\b`, 'i'),
  ],
];

/** The kinds of file besides source that the task's first line asks for. */
export function wantedRoles(title: string): Set<Role> {
  return new Set(WISHES.filter(([, wish]) => wish.test(title.slice(0, 300))).map(([role]) => role));
}
