import { grep } from './grep';
import { outline } from './outline';
import { source } from './source';
import { symbols } from './symbols';

export const lookupOperations = { symbols, source, grep, outline };
