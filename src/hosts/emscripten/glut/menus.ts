// The menus that exist, and the callbacks that showing one causes.
import { GLUT } from './constants.js';
import { enqueue, invoke } from './events.js';
import { type ItemView, type MenuView, PopUp } from './menu-view.js';
import { type Callback, session } from './settings.js';
import { exists, type GlutWindow, setWindow } from './windows.js';

export interface MenuItem {
  label: string;
  /** What the callback is given, or the submenu's identifier. */
  value: number;
  isSubmenu: boolean;
}

export interface Menu {
  readonly id: number;
  readonly items: MenuItem[];
  readonly callback?: Callback;
  onDestroy?: Callback;
  font?: string;
  data: number;
}

export const menus: { all: Map<number, Menu>; current?: Menu; popUp?: PopUp } = { all: new Map() };

/** Queues a callback, for which the window and the menu are made current. */
function postFor(window: GlutWindow, menu: Menu, callback: Callback | undefined, ...args: number[]): void {
  if (!callback) return;
  const run = async (): Promise<void> => {
    if (!exists(window)) return;
    setWindow(window);
    if (menus.all.has(menu.id)) menus.current = menu;
    await invoke(callback, ...args);
  };
  enqueue({ window, name: 'Menu', run });
}

function viewOf(window: GlutWindow, menu: Menu | undefined): MenuView {
  if (!menu) return { items: [] };
  const itemView = ({ label, value, isSubmenu }: MenuItem): ItemView =>
    isSubmenu
      ? { label, submenu: () => viewOf(window, menus.all.get(value)) }
      : { label, choose: () => postFor(window, menu, menu.callback, value) };
  return { items: menu.items.map(itemView), font: menu.font };
}

/** Shows the menu that is attached to a button. Returns whether there is one. */
export function popUpMenu(window: GlutWindow, button: number, event: MouseEvent, position: number[]): boolean {
  const menu = menus.all.get(window.menus.get(button) ?? 0);
  if (!menu) return false;
  const report = (status: number): void => {
    postFor(window, menu, session.callbacks.MenuState, status);
    postFor(window, menu, session.callbacks.MenuStatus, status, ...position);
  };
  if (document.pointerLockElement) document.exitPointerLock();
  report(GLUT.MENU_IN_USE);
  menus.popUp = new PopUp(viewOf(window, menu), event.clientX, event.clientY, () => report(GLUT.MENU_NOT_IN_USE));
  return true;
}
