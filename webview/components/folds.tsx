import { useState } from 'preact/hooks';
import type { PanelState, Result } from '../../src/protocol';
import { optionsOf } from '../options';
import type { EditDraft } from '../use-panel-state';
import { useShownOnOpening } from '../use-shown-on-opening';
import { Controls } from './controls';
import { Extras } from './extras';
import { Icon } from './icon';
import { SavingsView } from './savings';
import { Select } from './select';
import { Semantic } from './semantic';
import { Understood } from './understood';

const FOLDS = ['Options', 'Preview', 'Savings'] as const;

/** What most prompts do without. One is open at a time, and a closed one renders nothing. */
export function Folds({ state, result, edit }: { state: PanelState; result?: Result; edit: EditDraft }) {
  const [open, setOpen] = useState<(typeof FOLDS)[number]>();
  const bar = useShownOnOpening<HTMLDivElement>(open);
  const { draft, catalog } = state;
  const options = optionsOf(draft, result, catalog?.branches ?? []);
  const inUse = options.filter(({ isOn }) => isOn).map(({ label }) => label);
  return (
    <>
      <div class="folds" ref={bar}>
        {FOLDS.map((fold) => (
          <button
            key={fold}
            aria-expanded={fold === open}
            onClick={() => setOpen(fold === open ? undefined : fold)}
          >
            <Icon name={fold === open ? 'chevron-down' : 'chevron-right'} />
            {fold}
            {fold === 'Options' && inUse.length > 0 && (
              <span class="badge" title={inUse.join('\n')}>
                {inUse.length} on
              </span>
            )}
          </button>
        ))}
      </div>
      {open === 'Options' && (
        <section class="fold options" aria-label={open}>
          <Controls draft={draft} catalog={catalog} result={result} edit={edit} />
          <Extras options={options} since={draft.since} branches={catalog?.branches ?? []} edit={edit} />
          {result && draft.task.trim() !== '' && (
            <Understood result={result} draft={draft} intents={catalog?.intents ?? []} edit={edit} />
          )}
          {catalog && <Semantic state={state.semantic} terms={catalog.semanticTerms} />}
        </section>
      )}
      {open === 'Preview' && (
        <section class="fold" aria-label={open}>
          {catalog && (
            <p class="footnote muted">
              The exact text, as{' '}
              <Select
                label="Format"
                value={
                  [draft.format, result?.format].find((it) => it && catalog.formats.includes(it)) ??
                  catalog.defaults.format
                }
                options={catalog.formats}
                onChange={(format) => edit({ format })}
              />
            </p>
          )}
          {result && <pre class="preview">{result.prompt}</pre>}
        </section>
      )}
      {open === 'Savings' && (
        <section class="fold" aria-label={open}>
          <SavingsView />
        </section>
      )}
    </>
  );
}
