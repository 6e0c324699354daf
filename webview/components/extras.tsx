import { formatCompact } from '../format';
import type { Option } from '../options';
import { Checkbox } from '../toolkit';
import type { EditDraft } from '../use-panel-state';
import { Select } from './select';

interface Props {
  options: Option[];
  since?: string;
  branches: string[];
  edit: EditDraft;
}

export function Extras({ options, since, branches, edit }: Props) {
  return (
    <div class="extras" role="group" aria-label="Options of the prompt">
      {options.map(({ label, hint, isOn, tokens, change }) => (
        <div key={label} class="option" title={hint}>
          <Checkbox label={label} showsLabel checked={isOn} onChange={() => edit(change)} />
          {isOn && tokens !== undefined && (
            <span class="number muted">{tokens > 0 ? formatCompact(tokens) : 'none'}</span>
          )}
        </div>
      ))}
      {since !== undefined && (
        <span class="muted">
          Changes since{' '}
          <Select
            label="Branch to compare with"
            value={since}
            options={branches}
            onChange={(ref) => edit({ since: ref })}
          />
        </span>
      )}
    </div>
  );
}
