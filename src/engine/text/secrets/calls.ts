/** Secrets that are known by their position among the arguments of a call. */
import { literalArgument } from './literals';
import { Grade, type Secret } from './secret';
import { gradeOf } from './values';

interface Call {
  /** The end of the callee's name. */
  callee: RegExp;
  /** The first of these that holds a good enough value is the secret. */
  positions: number[];
  least: Grade;
}

const CALLS: Call[] = [
  {
    callee: /(?:getConnection|mysqli?_connect|new mysqli|PDO|PlainAuth|Sequelize|DBI->connect)$/,
    positions: [2],
    least: Grade.word,
  },
  {
    callee: /(?:log_?in|logon|sign_?in|auth|credential|connect|bind|user|account|store\.load|kmf\.init)\w*$/i,
    positions: [3, 2, 1],
    least: Grade.strong,
  },
  {
    callee:
      /(?:(?:basic|digest|ntlm|proxy)_?auth\w*|(?:Network|Password|Plain|\b)Credentials?|PasswordAuthentication\w*|\.basic|\bauth ?= ?)$/i,
    positions: [1],
    least: Grade.word,
  },
  {
    callee:
      /(?:log_?in|sign_?in\w*|authenticate|\bauth|bind_s|jwt\.(?:sign|verify|encode|decode)|createHmac)$/i,
    positions: [1],
    least: Grade.mixed,
  },
  {
    callee: /(?:hmac\w*(?:\.new)?|Fernet|KeySpec|cookieParser|auth|log_?in|sign\w*With|CookieStore)$/i,
    positions: [0, 2],
    least: Grade.strong,
  },
  {
    callee: /(?:Client|Api|API|Bot|Credentials?|Auth\w+)(?:\.new|::new)?$/,
    positions: [1, 0],
    least: Grade.longRandom,
  },
];

/** Rules out most calls at once: one of these has a string among its arguments. */
const HINT =
  /(?:conn|mysqli|PDO|auth|Sequelize|log_?[io]n|sign|credential|bind|user|account|\.load|\.init|basic|jwt\.|hmac|Fernet|KeySpec|cookie|client|api|bot)[\w.:]{0,30}(?: ?= ?)?\((?=[^)"']{0,200}["'])/gi;

export function argumentSecrets(text: string): Secret[] {
  const secrets: Secret[] = [];
  for (const { 0: hint, index } of text.matchAll(HINT)) {
    const start = index + hint.length;
    const name = text.slice(Math.max(0, start - 50), start - 1);
    const value = CALLS.filter(({ callee }) => callee.test(name))
      .flatMap(({ positions, least }) =>
        positions.map((position) => ({ literal: literalArgument(text, start, position), least })),
      )
      .find(
        ({ literal, least }) => literal && gradeOf(text.slice(literal.start, literal.end), 'code') >= least,
      )?.literal;
    if (value) secrets.push({ start: value.start, end: value.end, kind: 'secret' });
  }
  return secrets;
}
