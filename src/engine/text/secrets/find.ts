import { argumentSecrets } from './calls';
import { holdsCaptions, mayBeCaption } from './captions';
import { columnSecrets } from './columns';
import { commandSecrets } from './commands';
import { dialectsOf, type Notation } from './dialects';
import { secretsByForm } from './forms';
import { manifestSecrets } from './manifests';
import { namedSecrets } from './named';
import { placedSecrets } from './placed';
import { privateKeys } from './private-keys';
import type { Secret } from './secret';
import { secretlintFindings } from './secretlint';

/** Where `text` holds credentials, in order and without overlaps. With no language, it is read as prose. */
export async function findSecrets(text: string, language?: Notation): Promise<Secret[]> {
  const named = namedSecrets(text, dialectsOf(text, language));
  // Of those that start together, the first names the kind.
  const found = [
    ...privateKeys(text),
    ...(await secretlintFindings(text)),
    ...secretsByForm(text),
    ...placedSecrets(text),
    ...commandSecrets(text),
    ...(named.length > 0 && holdsCaptions(text)
      ? named.filter(({ start, end }) => !mayBeCaption(text.slice(start, end)))
      : named),
    ...argumentSecrets(text),
    ...manifestSecrets(text),
    ...columnSecrets(text, language),
  ];
  const secrets: Secret[] = [];
  for (const secret of found.sort((a, b) => a.start - b.start)) {
    const previous = secrets.at(-1);
    if (previous && secret.start < previous.end) previous.end = Math.max(previous.end, secret.end);
    else secrets.push(secret);
  }
  return secrets;
}
