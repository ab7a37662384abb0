// A browser with a window on a virtual screen, for the questions that only the browser itself can ask.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import type { LaunchOptions } from './browser.ts';

const [WIDTH, HEIGHT] = [1280, 900];

/** `pixels`: an empty folder, where Xvfb keeps the picture. */
export async function startScreen(Xvfb: string, xdotool: string, pixels: string) {
  const args = ['-displayfd', '1', '-screen', '0', `${WIDTH}x${HEIGHT}x24`, '-fbdir', pixels, '-nolisten', 'tcp'];
  const server = spawn(Xvfb, args);
  const env = { ...process.env, DISPLAY: `:${String(await once(server.stdout, 'data')).trim()}`, WAYLAND_DISPLAY: '' };
  const act = (...args: string[]) => execFileSync(xdotool, args, { env });
  const windowCalled = (name: string) =>
    spawnSync(xdotool, ['search', '--onlyvisible', '--name', name], { env }).stdout.toString().trim();
  // The browser's own question has no window and no element. It shows in that the page behind it is dimmed.
  const isAsking = () => readFileSync(`${pixels}/Xvfb_screen0`).at(4 * (WIDTH / 2 - 40 * WIDTH)) < 160;

  /** Waits for the question, moves on by `tabs` buttons, and presses that one. */
  async function answer(tabs: number): Promise<void> {
    await expect.poll(isAsking).toBe(true);
    act('windowfocus', '--sync', windowCalled('Onceover'));
    for (let n = 0; n < tabs; n++) act('key', 'Tab');
    // A button ignores a key that comes too soon.
    await expect(() => {
      if (isAsking()) act('key', 'space');
      expect(isAsking()).toBe(false);
    }).toPass({ intervals: [600] });
  }

  const launch: LaunchOptions = { headless: false, viewport: null, env, args: ['--ozone-platform=x11'] };
  return { launch, act, windowCalled, answer, stop: () => void server.kill() };
}
