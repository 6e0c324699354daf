import { format } from './money';
import {
  Item,
  Price,
} from './items';

/** The most items that a cart holds. */
export const LIMIT = 50;

export type Sku = string;

export enum State {
  Open,
  Paid,
}

export interface Priced {
  currency: string;
  price(): Price;
}

/**
 * A shopping cart.
 */
@Injectable()
export class Cart<T extends Item> implements Priced {
  private items: T[] = [];

  // Adds an item.
  @Logged()
  async add(
    item: T,
    count = 1,
  ): Promise<void> {
    const label = `${item.name} {
function notAFunction() {`;
    this.items.push(item);
  }

  clear = () => {
    this.items = [];
  };
}

export namespace Taxes {
  export const rate = (country: string): number => (country === 'NO' ? 0.25 : 0);
}

export function total({
  items,
}: Options): number {
  const pattern = /[{(]/;
  function round(value: number) {
    return Math.round(value);
  }
  return round(items.length);
}
