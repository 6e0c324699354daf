/** Which names are those of a credential, and how sure one can be of it. */
import type { Dialect } from './dialects';
import { Grade } from './secret';

/** Every such name has one of these in it. */
export const NAME_HINT = /pass|pw|psw|psk|secret|tok|key|cred|auth|salt|pepper|mnemonic|community|pat\b/gi;

const oneOf = (words: string) => new Set(words.split(/\s+/));

const PASSWORD =
  /(?:passw(?:or)?d|passphrase|passcode)s?$|^(?:(?:require|store|key|db|ssh|admin|root|bind|user|smtp)(?:pass|pwd?)|masterauth|mnemonic)$/;
/** Also a compiler's pass, and the working folder. */
const SHORT_PASSWORD = oneOf('pass pwd pw psw pswd psk');
const ACCOUNT =
  oneOf(`db database mysql pg postgres mongo redis sql smtp mail email imap ftp sftp ssh ldap bind admin
  root user login auth proxy wifi wpa mqtt rabbitmq amqp keystore store basic`);
const SECRET_OF = oneOf('client app api jwt session cookie webhook signing shared consumer auth oauth hmac');
const KEY_OF =
  oneOf(`api access private secret signing encryption encrypt crypto auth account master license licence app
  application client consumer subscription service shared session hmac aes jwt admin write deploy webhook`);
const OPEN_KEY =
  oneOf(`public pub publishable site host form cache primary foreign sort partition row idempotency websocket socket recv identifier
  ws gpg pgp apt object storage lock translation message project page next continuation sync design`);
/** These leave a name as it was: `DB_PASSWORD_PROD`. */
const VARIANT = oneOf(`prod production live dev development test staging local default old new current primary
  secondary value val string str text plain plaintext raw bytes base b hex v data confirmation`);
/** These make it the name of something about a credential: `password_file`. */
const ABOUT =
  oneOf(`id ids name names url uri path file dir type kind length len size count label field header param
  prefix suffix pattern regex re format hash digest sha md fingerprint checksum algorithm alg ref arn version endpoint
  chars characters alphabet charset error message msg hint code codes map guid uuid class expiry`);
/** `forgot_password` holds a caption or a route, and `use_password` a switch. */
const NO_OWNER =
  oneOf(`is has use uses show hide forgot forgotten reset change confirm enter invalid wrong incorrect
  missing no allow ask prompt require requires need needs label icon error err msg min max skip with without empty
  toggle type input field get check validate read`);

export function wordsOf(name: string): string[] {
  return name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g)?.map((word) => word.toLowerCase()) ?? [];
}

/** The least grade at which a value under this name is a secret. Undefined for an ordinary name. */
export function gradeAskedBy(name: string, dialect: Dialect): Grade | undefined {
  const words = wordsOf(name);
  while (words.length > 1 && VARIANT.has(words.at(-1)!)) words.pop();
  const grade = gradeOfEnding(words, dialect);
  if (grade !== undefined || ABOUT.has(words.at(-1)!)) return grade;
  // As `API_KEY_MAPS`, or `password_for_admin`.
  const own = wordsOf(name.slice(dialect === 'code' ? name.lastIndexOf('.') + 1 : 0));
  for (let length = own.length - 1; length > 0; length--) {
    const inner = gradeOfEnding(own.slice(0, length), dialect);
    if (inner === Grade.word && PASSWORD.test(own[length - 1]!)) return Grade.strong;
    if (inner !== undefined && inner < Grade.longRandom) return Grade.longRandom;
  }
  return undefined;
}

function gradeOfEnding(words: string[], dialect: Dialect): Grade | undefined {
  const [last = '', owner = ''] = [words.at(-1), words.at(-2)];
  const isConfig = dialect === 'config';
  if (PASSWORD.test(last) || (owner === 'pass' && /^(?:word|phrase)$/.test(last)))
    return words.some((word) => NO_OWNER.has(word)) ? Grade.mixed : Grade.word;
  if (SHORT_PASSWORD.has(last))
    return ACCOUNT.has(owner) || isConfig || last === 'pwd' ? Grade.word : Grade.mixed;
  if (/secrets?$/.test(last))
    return last === 'secret' && (!owner || SECRET_OF.has(owner)) ? Grade.word : Grade.mixed;
  if (/tokens?$/.test(last)) {
    if (OPEN_KEY.has(owner) || owner === 'key') return undefined;
    return KEY_OF.has(owner) ? Grade.mixed : isConfig ? Grade.strong : Grade.random;
  }
  if (/^(?:credentials?|creds|auth|authorization|pat|pepper)$/.test(last)) return Grade.strong;
  if (last.endsWith('community')) return Grade.strong;
  if (last === 'salt' || last === 'tok') return Grade.longRandom;
  const key = /^(.*)keys?$/.exec(last);
  if (!key) return undefined;
  const use = key[1] || owner;
  if (/secret$|api$/.test(use)) return use === 'secret' ? Grade.word : Grade.mixed;
  if (KEY_OF.has(use)) return Grade.strong;
  const isOpen = OPEN_KEY.has(use) || words.includes('public') || last !== 'key' || words.length > 4;
  return isOpen ? undefined : Grade.longRandom;
}
