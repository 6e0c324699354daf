import { calls } from './calls';
import { explain } from './explain';
import { impact } from './impact';
import { map } from './map';
import { usages } from './usages';

export const graphOperations = { explain, usages, calls, impact, map };

export type { MapResult } from './map';
