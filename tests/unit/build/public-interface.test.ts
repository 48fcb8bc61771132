import { expect, test } from 'vitest';
import { interfaceList } from './interface-list.js';

const ADVICE = 'The public interface has changed. If you meant that, run `npm run interface` and commit the list';

test('docs/public-interface.txt is current', async () => {
  const list = interfaceList();
  // A type that failed to resolve would hide later changes to it.
  expect(list).not.toMatch(/\bany\b/);
  await expect(list, ADVICE).toMatchFileSnapshot('../../../docs/public-interface.txt');
}, 120_000);
