import { useState } from 'preact/hooks';
import type { Result } from '../../src/protocol';
import { formatUsd } from '../format';
import { send } from '../host';
import { useShownOnOpening } from '../use-shown-on-opening';
import { CostTable } from './cost-table';
import { Icon } from './icon';
import { Legend } from './totals';

const MODELS_IN_VIEW = 3;

/** The price for the chosen model and for one of each other family. It opens to the whole table. */
export function Costs({ result }: { result: Result }) {
  const [isOpen, setOpen] = useState(false);
  const section = useShownOnOpening(isOpen);
  const { byModel, pricesDate } = result.cost;
  const familyOf = ({ name }: { name: string }) => name.split(/[\s-]/)[0];
  const ordered = byModel.toSorted(
    (a, b) => Number(b.model === result.model) - Number(a.model === result.model),
  );
  const isFirstOfFamily = (cost: (typeof ordered)[number]) =>
    cost === ordered.find((it) => familyOf(it) === familyOf(cost));
  const inView = [...new Set([...ordered.filter(isFirstOfFamily), ...ordered])].slice(0, MODELS_IN_VIEW);
  return (
    <section ref={section} aria-label="Cost by model">
      <button class="prices" title="Cost by model" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
        <span class="spoken">Cost by model</span>
        <span class="offers">
          {inView.map(({ model, name, usd }) => (
            <span key={model} class={model === result.model ? undefined : 'muted'}>
              <span class="name">{name}</span> <span class="number">{formatUsd(usd)}</span>
            </span>
          ))}
        </span>
      </button>
      {isOpen && (
        <>
          <Legend result={result} />
          <CostTable cost={result.cost} chosenModel={result.model} />
          <p class="footnote muted">
            Prices as of {pricesDate}.{' '}
            <button class="link" onClick={() => send({ type: 'run', action: 'choose-models' })}>
              Choose the models
            </button>
          </p>
        </>
      )}
    </section>
  );
}
