import type { Draft, Result } from '../../src/protocol';
import { formatCount, plural, splitPath } from '../format';
import { send } from '../host';
import { Checkbox } from '../toolkit';
import type { EditDraft } from '../use-panel-state';
import { Select } from './select';

const AUTOMATIC = 'automatic';
const MAX_NAMES = 8;
const STEPS: Record<string, string | undefined> = {
  frames: 'the failing path',
  commits: 'recent commits',
  subject: 'its subject',
  test: 'a test to follow',
  breadth: 'signatures of more files',
  diff: 'your changes',
};

interface Props {
  result: Result;
  draft: Draft;
  intents: string[];
  edit: EditDraft;
}

/** What Pith has read in the task, with a way to correct each part. */
export function Understood({ result: { understood, cleanUp }, draft, intents, edit }: Props) {
  const { intent, cues, takes, constraints, files, symbols, frames } = understood;
  const ignored = (draft.ignoreConstraints ?? []).filter((text) => draft.task.includes(text));
  const texts = [...new Set([...constraints.map(({ text }) => text), ...ignored])].sort(
    (a, b) => draft.task.indexOf(a) - draft.task.indexOf(b),
  );
  const places = [
    ...files.map((path) => ({ path, line: 1, name: splitPath(path).name })),
    ...symbols,
    ...frames.map((frame) => ({ ...frame, name: `${splitPath(frame.path).name}:${frame.line}` })),
  ];
  const choice = (
    <Select
      label="Kind of task"
      value={draft.intent ?? intent}
      options={draft.intent ? [AUTOMATIC, ...intents] : intents}
      onChange={(chosen) => edit({ intent: chosen === AUTOMATIC ? undefined : chosen })}
    />
  );
  return (
    <div class="understood">
      <h3>How Pith read the task</h3>
      <p class="muted">Kind of task {choice}</p>
      {takes.length > 0 && (
        <p class="muted" title={cues.length > 0 ? `From "${cues.join('", "')}"` : undefined}>
          Looks for {takes.map((step) => STEPS[step] ?? step).join(', ')}.
        </p>
      )}
      {places.length > 0 && (
        <p class="names">
          <span class="muted">It names</span>
          {places.slice(0, MAX_NAMES).map(({ name, path, line }) => (
            <button
              class="link"
              title={path}
              onClick={() => send({ type: 'open-file', path, lines: [line, line] })}
            >
              {name}
            </button>
          ))}
        </p>
      )}
      {texts.map((text) => {
        const count = constraints.find((it) => it.text === text)?.files;
        const others = ignored.filter((it) => it !== text);
        return (
          <div key={text} class="ticked">
            <Checkbox
              label={`Obey: ${text}`}
              checked={!ignored.includes(text)}
              onChange={(isOn) => edit({ ignoreConstraints: isOn ? others : [...others, text] })}
            />
            <span>
              {text} {count ? <span class="muted">· {plural(count, 'file')}</span> : null}
            </span>
          </div>
        );
      })}
      {cleanUp && <CleanUp {...cleanUp} />}
    </div>
  );
}

function CleanUp({ removed, tokensSaved }: NonNullable<Result['cleanUp']>) {
  if (removed.length === 0) return <p class="muted">Nothing in the task could be shortened.</p>;
  return (
    <>
      <p class="muted">Shortening saved {plural(tokensSaved, 'token')}.</p>
      {removed.map(({ kind, count, example }) => (
        <p class="muted removed" title={example}>
          {kind}: {formatCount(count)} {example && <code>{example}</code>}
        </p>
      ))}
    </>
  );
}
