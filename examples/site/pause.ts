import { find } from './dom.js';

/** Shows the page's pause button, and reports its state now and at each change. Less motion, if preferred, pauses. */
export function offerPause(onChange: (isPaused: boolean) => void): void {
  const button = find('#pause');
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  let isPaused = false;
  const setPaused = (wanted: boolean): void => {
    isPaused = wanted;
    button.textContent = isPaused ? 'Play' : 'Pause';
    onChange(isPaused);
  };
  button.addEventListener('click', () => setPaused(!isPaused));
  reducedMotion.addEventListener('change', () => setPaused(reducedMotion.matches));
  setPaused(reducedMotion.matches);
  button.hidden = false;
}
