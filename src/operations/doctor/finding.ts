import { messageOf } from '../../engine/base/errors';

export interface Finding {
  check: 'roots' | 'config' | 'index' | 'cache' | 'git' | 'grammars' | 'models' | 'semantic' | 'agents';
  /** With an `error`, some operations fail. With a `warning`, all work but less well. */
  level: 'ok' | 'warning' | 'error';
  message: string;
  /** The next step, for all that is not `ok`. */
  fix?: string;
}

export interface DoctorResult {
  /** False if any finding is an error. */
  ok: boolean;
  version: string;
  findings: Finding[];
}

/** Pith's own messages give the cause, and then the next step as their last sentence. */
export function findingOf(
  check: Finding['check'],
  level: Finding['level'],
  error: unknown,
  fix: string,
): Finding {
  const message = messageOf(error);
  const [, cause, step] = /^(.+?\.) ([A-Z].+)$/s.exec(message) ?? [];
  return { check, level, message: cause ?? message, fix: step ?? fix };
}
