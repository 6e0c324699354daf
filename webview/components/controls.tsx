import type { Catalog, Draft, Result } from '../../src/protocol';
import { formatCompact, plural } from '../format';
import { Dropdown } from '../toolkit';
import type { EditDraft } from '../use-panel-state';
import { RouteHint } from './route-hint';

const BUDGET_STEPS = [500, 1000, 2000, 4000, 8000, 12_000, 16_000, 24_000, 32_000, 64_000, 128_000, 200_000];

interface Props {
  draft: Draft;
  catalog: Catalog | null;
  result?: Result;
  edit: EditDraft;
}

export function Controls({ draft, catalog, result, edit }: Props) {
  if (!catalog) return null;

  const model = draft.model ?? result?.model ?? catalog.defaults.model;
  const budget = draft.budget ?? result?.budget ?? catalog.defaults.budget;
  // A setting can name a model that is not listed. The dropdown must not pretend that another is in use.
  const isListed = catalog.models.some(({ id }) => id === model);
  const models = isListed ? catalog.models : [{ id: model, name: model }, ...catalog.models];

  return (
    <div class="controls">
      <div class="model">
        <span class="muted">Model</span>
        <Dropdown label="Model" value={model} options={models} onChange={(id) => edit({ model: id })} />
      </div>
      <label class="budget" title={`Budget: at most ${plural(budget, 'token')}`}>
        <span class="muted">Budget</span>
        <input
          type="range"
          aria-label="Budget"
          aria-valuetext={plural(budget, 'token')}
          max={BUDGET_STEPS.length - 1}
          value={BUDGET_STEPS.findLastIndex((step) => step <= budget)}
          onInput={({ currentTarget }) => edit({ budget: BUDGET_STEPS[currentTarget.valueAsNumber] })}
        />
        <span class="number">{formatCompact(budget)}</span>
      </label>
      <RouteHint
        task={result && draft.task.trim() ? draft.task : undefined}
        intent={draft.intent}
        models={catalog.models}
        edit={edit}
      />
    </div>
  );
}
