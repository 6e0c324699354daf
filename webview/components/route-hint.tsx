import { useEffect, useState } from 'preact/hooks';
import type { Catalog, Route } from '../../src/protocol';
import { formatUsd } from '../format';
import { listen, send } from '../host';
import type { EditDraft } from '../use-panel-state';

/** It takes the import graph, so it is asked for only once the typing has stopped. */
const PAUSE_MS = 700;

const ADVICE: Record<string, string | undefined> = {
  fast: 'A small, cheap model should do for this task.',
  balanced: 'A mid-priced model should do for this task.',
  powerful: 'This task calls for one of the strongest models.',
};

interface Props {
  /** Undefined while there is no prompt, or no task. */
  task?: string;
  intent?: string;
  models: Catalog['models'];
  edit: EditDraft;
}

/** The tier that suits the task. A click chooses its cheapest model. */
export function RouteHint({ task, intent, models, edit }: Props) {
  const [route, setRoute] = useState<Route>();
  useEffect(() => {
    if (task === undefined) return setRoute(undefined);
    const timer = setTimeout(() => send({ type: 'find-route' }), PAUSE_MS);
    const stopListening = listen(
      (message) => message.type === 'route' && message.task === task && setRoute(message.route),
    );
    return () => {
      clearTimeout(timer);
      stopListening();
    };
  }, [task, intent]);
  if (!route) return null;

  const cheapestOf = (offers: Route['tiers'][number]['models']) =>
    offers.toSorted((a, b) => (a.usd ?? 0) - (b.usd ?? 0))[0];
  const costs = route.tiers.flatMap(({ tier, models }) => {
    const offer = cheapestOf(models);
    return offer ? `${tier}: ${offer.model}, ${formatUsd(offer.usd ?? 0)} with a reply` : [];
  });
  const offers = route.tiers.find(({ tier }) => tier === route.tier)?.models ?? [];
  const choice =
    cheapestOf(offers.filter(({ model }) => models.some(({ id }) => id === model))) ?? cheapestOf(offers);
  if (!choice) return null;
  const name = models.find(({ id }) => id === choice.model)?.name ?? choice.model;
  return (
    <p class="route muted" title={[route.reason, '', ...costs].join('\n')}>
      {ADVICE[route.tier] ?? `A ${route.tier} model suits this task.`}{' '}
      <button class="link" onClick={() => edit({ model: choice.model })}>
        Use {name}
      </button>
    </p>
  );
}
