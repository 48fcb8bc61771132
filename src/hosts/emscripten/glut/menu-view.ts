// A pop-up menu in the page. It works by press, drag and release, by two clicks, and by the arrow keys.

export interface ItemView {
  label: string;
  /** An entry has the one, and a submenu the other. */
  choose?: () => void;
  submenu?: () => MenuView;
}

export interface MenuView {
  items: ItemView[];
  /** As CSS writes it. */
  font?: string;
}

const CURTAIN_STYLE =
  'position: fixed; inset: 0; z-index: 2000; touch-action: none; user-select: none; cursor: default';
const LIST_STYLE = `position: fixed; max-height: 96vh; overflow-y: auto; padding: 4px 0; text-align: left; font: 14px system-ui, sans-serif;
  background: Canvas; color: CanvasText; border: 1px solid GrayText; border-radius: 4px; box-shadow: 0 2px 8px #0006`;
const ROW_STYLE =
  'display: flex; justify-content: space-between; gap: 1.5em; padding: 3px 12px; min-height: 1.2em; white-space: pre; outline: 0';
/** A release this near to the press is the end of a click, which leaves the menu open. */
const CLICK_RADIUS = 4;

interface Row {
  element: HTMLElement;
  item: ItemView;
  /** How many menus are open to its left. */
  level: number;
}

function element(role: string, style: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement('div');
  made.role = role;
  made.style.cssText = style;
  made.append(...children);
  return made;
}

export class PopUp {
  /** It covers the page, so that nothing else gets the pointer. */
  private readonly curtain = element('presentation', CURTAIN_STYLE);
  private readonly levels: { list: HTMLElement; rows: Row[]; lit?: Row }[] = [];
  private readonly closing = new AbortController();
  private readonly focusBefore = document.activeElement;
  private hasMoved = false;

  /** `onClose` comes before the chosen entry's `choose`. */
  constructor(
    menu: MenuView,
    x: number,
    y: number,
    private readonly onClose: () => void,
  ) {
    (document.fullscreenElement ?? document.body).append(this.curtain);
    this.openList(menu, x + 1, y + 1, x);
    this.levels[0].list.focus({ preventScroll: true });
    const on = <Type extends keyof WindowEventMap>(type: Type, handle: (event: WindowEventMap[Type]) => void): void => {
      const take = (event: WindowEventMap[Type]): void => {
        event.stopPropagation();
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, take, { capture: true, signal: this.closing.signal });
    };
    on('pointermove', (event) => {
      this.hasMoved ||= Math.max(Math.abs(event.clientX - x), Math.abs(event.clientY - y)) > CLICK_RADIUS;
      this.light(this.rowAt(event));
    });
    on('pointerdown', (event) => {
      this.hasMoved = true;
      this.light(this.rowAt(event));
    });
    on('pointerup', (event) => this.hasMoved && this.activate(this.rowAt(event)));
    on('keydown', (event) => this.onKey(event.key));
    on('contextmenu', () => {});
  }

  close(): void {
    if (this.closing.signal.aborted) return;
    this.closing.abort();
    this.curtain.remove();
    if (this.focusBefore instanceof HTMLElement) this.focusBefore.focus({ preventScroll: true });
    this.onClose();
  }

  /** Opens to the right of `x`, or to the left of `leftX` where there is no room. */
  private openList({ items, font }: MenuView, x: number, y: number, leftX: number): void {
    const rows = items.map((item): Row => {
      const row = element('menuitem', ROW_STYLE, item.label);
      row.tabIndex = -1;
      if (item.submenu) {
        row.ariaHasPopup = 'menu';
        row.appendChild(element('presentation', '', '›')).ariaHidden = 'true';
      }
      return { element: row, item, level: this.levels.length };
    });
    const list = element('menu', LIST_STYLE, ...rows.map((row) => row.element));
    list.tabIndex = -1;
    if (font) list.style.font = font;
    this.curtain.append(list);
    const { offsetWidth: width, offsetHeight: height } = list;
    list.style.left = `${Math.max(0, x + width > this.curtain.clientWidth ? leftX - width : x)}px`;
    list.style.top = `${Math.max(0, Math.min(y, this.curtain.clientHeight - height))}px`;
    this.levels.push({ list, rows });
  }

  private rowAt({ clientX, clientY }: PointerEvent): Row | undefined {
    const target = document.elementFromPoint(clientX, clientY);
    return this.levels.flatMap(({ rows }) => rows).find((row) => row.element.contains(target));
  }

  /** Highlights a row, closes what lay beyond its list, and opens its submenu. */
  private light(row: Row | undefined): void {
    if (!row) return;
    const level = this.levels[row.level];
    row.element.focus();
    if (level.lit === row) return;
    for (const { list } of this.levels.splice(row.level + 1)) list.remove();
    if (level.lit) level.lit.element.style.cssText = ROW_STYLE;
    level.lit = row;
    row.element.style.cssText = `${ROW_STYLE}; background: Highlight; color: HighlightText`;
    const { left, right, top } = row.element.getBoundingClientRect();
    if (row.item.submenu) this.openList(row.item.submenu(), right, top - 5, left);
  }

  private activate(row: Row | undefined): void {
    if (row?.item.submenu) return;
    this.close();
    row?.item.choose?.();
  }

  private onKey(key: string): void {
    const row = this.levels.map(({ lit }) => lit).find((lit) => lit?.element === document.activeElement);
    const { rows } = this.levels[row?.level ?? 0];
    const place = row ? rows.indexOf(row) : -1;
    const isEnter = key === 'Enter' || key === ' ';
    if (key === 'Escape') this.close();
    else if (key === 'ArrowDown') this.light(rows[(place + 1) % rows.length]);
    else if (key === 'ArrowUp') this.light(rows.at(Math.max(place, 0) - 1));
    else if (!row) return;
    else if (key === 'ArrowLeft') this.light(this.levels[row.level - 1]?.lit);
    else if (row.item.submenu && (isEnter || key === 'ArrowRight')) this.light(this.levels[row.level + 1].rows[0]);
    else if (isEnter) this.activate(row);
  }
}
