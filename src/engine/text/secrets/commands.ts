/** Passwords on command lines, where an option's one letter or a position is all that names them. */
import { type Place, secretsAt } from './placed';
import { Grade, type Secret } from './secret';

/** The programs, and what comes just before the password. */
const COMMANDS: [programs: string, lead: string, least?: Grade][] = [
  ['mysql|mysqldump|mysqladmin|mariadb|7z', String.raw`-p(?=\S)`],
  ['sshpass|(?:docker|podman|az|oc|cf|registry) login|mongo(?:sh|dump|restore)?', '-p ?'],
  ['sqlcmd|bcp|mosquitto_[ps]ub|ipmitool|zip|unzip', '-P '],
  ['lftp', String.raw`-u ["']?[^\s,]{1,80},`],
  ['sudo -S', '<<< '],
  ['redis-cli', '-a '],
  ['ldap(?:search|add|modify|delete)', '-w '],
  ['curl|https?', String.raw`(?:-[uUa] ?|--(?:proxy-user|user|auth)[ =])["']?[^\s:"']{0,80}:`],
  ['smbclient', String.raw`-U ?["']?[^\s%"']{1,80}%`],
  ['net use', String.raw`/user:\S{1,80} `, Grade.mixed],
  ['wpa_passphrase|net user|vault login', '', Grade.strong],
  ['curl', String.raw`-u ["']?(?=[\w-]{16,200}:["']?\s)`, Grade.longRandom],
  ['openssl', '-pass(?:in|out|word)? ["\']?pass:|-k '],
  ['htpasswd', String.raw`-\w{0,4}b\w{0,4} (?:-\w )?\S{1,200} \S{1,80} `],
  ['rabbitmqctl', String.raw`(?:add_user|change_password) \S{1,80} `],
  ['ConvertTo-SecureString', `(?:-String )?(?=['"])`],
  ['echo', String.raw`["']?\w{1,40}:(?=[^\n|]{1,100}\| ?(?:sudo )?chpasswd)`],
  ['echo', String.raw`(?=[^\s-]\S{0,200} ?\|[^\n]{0,200}(?:-stdin|sudo -S|--with-token))`],
];

const PLACES = COMMANDS.map(([programs, lead, least = Grade.word]): Place => ({
  kind: 'password',
  lead: new RegExp(String.raw`\b(?:${programs})(?: (?:[^\n|;&(]|\\\r?\n){0,300}?)? (?:${lead})`, 'g'),
  least,
  stop: /[;,)]$/,
}));
const ANY_PROGRAM = new RegExp(String.raw`\b(?:${COMMANDS.map(([programs]) => programs).join('|')}) `);

export function commandSecrets(text: string): Secret[] {
  return ANY_PROGRAM.test(text) ? secretsAt(text, PLACES) : [];
}
