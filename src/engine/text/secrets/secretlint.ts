import type { SecretLintRuleContext, SecretLintSourceCode } from '@secretlint/types';
import type { Secret } from './secret';

const SECRETLINT_KINDS: Partial<Record<string, string>> = {
  aws: 'AWS key',
  npm: 'npm token',
  slack: 'Slack token',
  openai: 'OpenAI key',
  anthropic: 'Anthropic key',
  linear: 'Linear token',
  sendgrid: 'SendGrid key',
  shopify: 'Shopify token',
  github: 'GitHub token',
  '1password': '1Password token',
};

/** Whatever these rules find has one of these, and one pass costs less than theirs. */
const HINT =
  /A[3KGINRS][A-Z]{2}[A-Z\d]{16}|(?:ACCESS|[aA]ccess)_?(?:KEY|[kK]ey)|x-oauth-basic|_authToken|xox|xapp-|hooks\.slack|T3BlbkFJ|sk-ant|SG\.|(?:npm|lin_api|shp\w\w|gh[pousr]|github_pat|ops)_\w{20}/;

/**
 * The rules are called directly. Secretlint's runner keeps a profiler entry for every call for ever, and obeys
 * `secretlint-disable` comments, which must not let a key into a prompt.
 */
export async function secretlintFindings(content: string): Promise<Secret[]> {
  if (!HINT.test(content)) return [];
  const { rules } = await import('@secretlint/secretlint-rule-preset-recommend');
  const secrets: Secret[] = [];
  // The rules read only these fields. The name makes the npm rule look for `_authToken` in every file.
  const source = { content, ext: '', filePath: '.npmrc' } as SecretLintSourceCode;
  for (const rule of rules) {
    const kind = SECRETLINT_KINDS[rule.meta.id.replace('@secretlint/secretlint-rule-', '')];
    if (!kind) continue;
    const context: SecretLintRuleContext = {
      sharedOptions: {},
      createTranslator: () => (messageId, data) => ({ message: '', messageId: String(messageId), data }),
      ignore: () => undefined,
      report({ message, range }) {
        // Some rules report a range of the secret's length that starts at the name before it.
        const [value] = Object.values((message.data ?? {}) as Record<string, string>);
        const start = value ? content.indexOf(value, range[0]) : -1;
        secrets.push(
          start < 0 ? { start: range[0], end: range[1], kind } : { start, end: start + value!.length, kind },
        );
      },
    };
    await rule.create(context, {}).file?.(source);
  }
  return secrets;
}
