import { type MenuEntry, menuText } from '../engine/ranking/menu';

/** For a reader who can ask for more, as an agent can. */
export const describeMenu = (menu: MenuEntry[] = []) =>
  menu.length > 0
    ? `Pith is unsure. These are the best candidates with their symbols, to read by name:\n${menuText(menu)}`
    : '';
