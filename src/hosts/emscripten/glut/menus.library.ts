// Making and changing pop-up menus.
import { type Library, type LibraryFunction, waiting } from '../runtime/calls.js';
import { heap } from '../runtime/memory.js';
import { complain } from './complaints.js';
import { invoke } from './events.js';
import { type Menu, type MenuItem, menus } from './menus.js';
import { callbackOf } from './settings.js';
import { type GlutWindow, onCurrentWindow } from './windows.js';

/** By the values of the header's macros, from GLUT_BITMAP_9_BY_15 on. */
// biome-ignore format: a list
const FONTS = ['15px monospace', '13px monospace', '10px serif', '24px serif', '10px sans-serif', '12px sans-serif', '18px sans-serif'];
const FIRST_FONT = 3;
let lastId = 0;

const requireMenu = (caller: string): Menu | undefined =>
  menus.current ?? complain(caller, 'there is no current menu; call glutCreateMenu first');
const findMenu = (caller: string, id: number): Menu | undefined =>
  menus.all.get(id) ?? complain(caller, `there is no menu ${id}`);

/** GLUT's labels are ISO 8859-1, and today's source files are UTF-8. */
function readLabel(address: number): string {
  const { bytes } = heap();
  const label = address ? bytes.slice(address, bytes.indexOf(0, address)) : new Uint8Array();
  const text = new TextDecoder().decode(label);
  return text.includes('\ufffd') ? new TextDecoder('latin1').decode(label) : text;
}

const itemOf = (label: number, value: number, isSubmenu: boolean): MenuItem => ({
  label: readLabel(label),
  value,
  isSubmenu,
});

/** Items count from 1. */
function replaceItem(caller: string, item: number, ...replacement: MenuItem[]): void {
  const items = requireMenu(caller)?.items;
  if (items?.[item - 1]) items.splice(item - 1, 1, ...replacement);
  else if (items) complain(caller, `there is no item ${item}; the menu has ${items.length}`);
}

function createMenu(pointer: number, data: number): number {
  menus.current = { id: ++lastId, items: [], callback: callbackOf(pointer, data), data: 0 };
  menus.all.set(lastId, menus.current);
  return lastId;
}

async function destroyMenu(menu: Menu): Promise<void> {
  const before = menus.current;
  menus.all.delete(menu.id);
  menus.current = menu;
  await invoke(menu.onDestroy);
  menus.current = before === menu ? undefined : before;
}

const onDestroy: LibraryFunction = (pointer: number, data: number): void => {
  const menu = requireMenu('glutMenuDestroyFunc');
  if (menu) menu.onDestroy = callbackOf(pointer, data);
};

export default {
  glutCreateMenu: createMenu,
  glutCreateMenuUcall: createMenu,
  glutDestroyMenu: waiting((id: number): Promise<void> | undefined => {
    const menu = findMenu('glutDestroyMenu', id);
    return menu && destroyMenu(menu);
  }),
  glutMenuDestroyFunc: onDestroy,
  glutMenuDestroyFuncUcall: onDestroy,
  glutGetMenu: (): number => menus.current?.id ?? 0,
  glutSetMenu(id: number): void {
    menus.current = findMenu('glutSetMenu', id) ?? menus.current;
  },
  glutAddMenuEntry(label: number, value: number): void {
    requireMenu('glutAddMenuEntry')?.items.push(itemOf(label, value, false));
  },
  glutAddSubMenu(label: number, id: number): void {
    if (findMenu('glutAddSubMenu', id)) requireMenu('glutAddSubMenu')?.items.push(itemOf(label, id, true));
  },
  glutChangeToMenuEntry: (item: number, label: number, value: number): void =>
    replaceItem('glutChangeToMenuEntry', item, itemOf(label, value, false)),
  glutChangeToSubMenu(item: number, label: number, id: number): void {
    if (findMenu('glutChangeToSubMenu', id)) replaceItem('glutChangeToSubMenu', item, itemOf(label, id, true));
  },
  glutRemoveMenuItem: (item: number): void => replaceItem('glutRemoveMenuItem', item),
  glutSetMenuFont(id: number, font: number): void {
    const menu = findMenu('glutSetMenuFont', id);
    if (menu) menu.font = FONTS[font - FIRST_FONT] ?? complain('glutSetMenuFont', 'the font must be a GLUT_BITMAP one');
  },
  glutGetMenuData: (): number => requireMenu('glutGetMenuData')?.data ?? 0,
  glutSetMenuData(data: number): void {
    const menu = requireMenu('glutSetMenuData');
    if (menu) menu.data = data;
  },
  ...onCurrentWindow({
    glutAttachMenu(window: GlutWindow, button: number): void {
      const menu = requireMenu('glutAttachMenu');
      if (menu) window.menus.set(button, menu.id);
    },
    glutDetachMenu: (window: GlutWindow, button: number): boolean => window.menus.delete(button),
  }),
} satisfies Library;
