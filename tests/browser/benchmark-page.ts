import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import type { Report } from '../../examples/benchmark/harness/report.js';

export const PAGE = '/examples/benchmark/';
export const SLOW = { timeout: 100_000 };

export interface Fixtures {
  page: Page;
}

export async function runToEnd(page: Page, query: string): Promise<void> {
  await page.goto(`${PAGE}?${query}`);
  await page.getByRole('button', { name: 'Run benchmark' }).click();
  await expect(page.getByRole('status')).toHaveText(/^(Done|Stopped)\.$/, { timeout: 300_000 });
  expect(await page.getByRole('alert').allTextContents()).toEqual([]);
}

export async function exportReport(page: Page): Promise<Report> {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export JSON' }).click();
  return JSON.parse(readFileSync(await (await download).path(), 'utf8'));
}
