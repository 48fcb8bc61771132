// The current settings. They are replaced and never changed, so a frame in flight keeps the ones it began with.
import type { Look, Settings, Side, View } from '../settings/settings.js';

export type EditedSide = Side | 'both';

export class Store {
  /** Where a change of look goes while the view is split. */
  edited: EditedSide = 'both';
  private readonly listeners: (() => void)[] = [];

  constructor(public settings: Settings) {}

  /** The side that the controls and the calls show. */
  get shownSide(): Side {
    return this.settings.view.split && this.edited === 'right' ? 'right' : 'left';
  }

  /** Calls `listener` now, and after every change. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  replace(settings: Settings): void {
    this.settings = settings;
    for (const listener of this.listeners) listener();
  }

  edit(side: EditedSide): void {
    this.edited = side;
    this.replace(this.settings);
  }

  changeView(change: Partial<View>): void {
    const { view, left, right } = this.settings;
    const splits = change.split && !view.split;
    // A new split starts from two equal sides, and the next change tells them apart.
    if (splits) this.edited = 'right';
    this.replace({ view: { ...view, ...change }, left, right: splits ? left : right });
  }

  changeLook(change: Partial<Look>): void {
    const { view, left, right } = this.settings;
    const edited = view.split ? this.edited : 'both';
    this.replace({
      view,
      left: edited === 'right' ? left : { ...left, ...change },
      right: edited === 'left' ? right : { ...right, ...change },
    });
  }
}
