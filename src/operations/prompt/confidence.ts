import type { Confidence } from '../../engine/prompt/result';

const WORDS = { high: 'likely complete', medium: 'may be complete', low: 'unsure' };

export const describeConfidence = ({ chance, level }: Confidence) =>
  `${WORDS[level]} (${Math.round(100 * chance)}%)`;
