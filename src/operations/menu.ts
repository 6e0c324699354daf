import { type MenuEntry, menuText } from '../engine/ranking/menu';

export const MENU_HEADING =
  'Pith is unsure. These are the candidates with their likeliest symbols, to read by name:\n';

/** For a reader who can ask for more, as an agent can. */
export const describeMenu = (menu: MenuEntry[] = []) =>
  menu.length > 0 ? MENU_HEADING + menuText(menu) : '';
