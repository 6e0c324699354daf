import { formatNumber } from '../../text/numbers';
import { redact, unfoldedOf } from '../../text/redacted-text';
import type { Suggestion } from '../result';

/** The task is sent as it was typed, so a secret in it is only pointed out, with the task as it would be without. */
export async function pastedSecrets(task: string): Promise<Suggestion[]> {
  const { text, redactions } = unfoldedOf(await redact(task));
  const [first] = redactions;
  if (!first) return [];
  const kind = first.kind === 'secret' ? 'secret' : `secret (${first.kind})`;
  const place = task.trimEnd().includes('\n') ? `Line ${formatNumber(first.line)} of the task` : 'The task';
  const others = redactions.filter(
    (it) => it !== first && !(it.kind === 'private key' && first.kind === it.kind),
  );
  const message =
    others.length > 0
      ? `${place} seems to hold a ${kind}, and more follow. Your words are sent as typed, so take the secrets out.`
      : `${place} seems to hold a ${kind}. Your words are sent as typed, so take the secret out.`;
  const to = task.endsWith('\n') ? text : text.slice(0, -1);
  return [{ kind: 'secret-in-task', message, replace: { from: task, to } }];
}
