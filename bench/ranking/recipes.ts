import type { Model } from './examples';
import type { Recipe } from './train';

export const RECIPES: Record<Model, Recipe> = {
  files: {
    loss: 'softmax',
    units: 16,
    epochs: 16,
    rate: 0.012,
    linearDecay: 0.0002,
    unitDecay: 0.0002,
    dropout: 0.03,
  },
  passages: {
    loss: 'softmax',
    units: 16,
    epochs: 8,
    rate: 0.012,
    linearDecay: 0.0001,
    unitDecay: 0.0001,
    dropout: 0,
  },
  needs: {
    loss: 'logistic',
    units: 16,
    epochs: 8,
    rate: 0.006,
    linearDecay: 0.0001,
    unitDecay: 0.0002,
    dropout: 0,
  },
  confidence: {
    loss: 'logistic',
    units: 4,
    epochs: 20,
    rate: 0.01,
    linearDecay: 0.0002,
    unitDecay: 0.001,
    dropout: 0,
  },
};
