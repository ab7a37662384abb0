// A browser with a window on a virtual screen, for the questions that only the browser itself can ask.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import type { LaunchOptions } from './browser.ts';

const [WIDTH, HEIGHT] = [1280, 900];
/** Inside those buttons, and left of their words. */
const BUTTONS_X = 180;

/** `pixels`: an empty folder, where Xvfb keeps the picture. */
export async function startScreen(Xvfb: string, xdotool: string, pixels: string) {
  const args = ['-displayfd', '1', '-screen', '0', `${WIDTH}x${HEIGHT}x24`, '-fbdir', pixels, '-nolisten', 'tcp'];
  const server = spawn(Xvfb, args);
  const env = { ...process.env, DISPLAY: `:${String(await once(server.stdout, 'data')).trim()}`, WAYLAND_DISPLAY: '' };
  const act = (...args: string[]) => execFileSync(xdotool, args, { env });
  const windowCalled = (name: string) =>
    spawnSync(xdotool, ['search', '--onlyvisible', '--name', name], { env }).stdout.toString().trim();
  // The browser's questions have no window and no element, so they are told from the picture.
  const picture = () => readFileSync(`${pixels}/Xvfb_screen0`).subarray(-4 * WIDTH * HEIGHT);
  /** The question about one folder dims the page. */
  const isDimmed = () => picture().at(4 * (WIDTH / 2 - 40 * WIDTH)) < 160;
  /** The one about the folders of the last visit has three pale blue buttons: this time, every visit, and no. */
  function buttonsDown(): number[] {
    const screen = picture();
    const isBlue = (y: number): boolean => {
      const [blue, , red] = screen.subarray(4 * (y * WIDTH + BUTTONS_X));
      return red > 160 && blue - red > 25;
    };
    const tops = [...Array(HEIGHT - 21).keys()].filter(
      (y) => !isBlue(y) && isBlue(y + 1) && isBlue(y + 10) && isBlue(y + 20),
    );
    return tops.length === 3 ? tops.map((y) => y + 15) : [];
  }
  const isAsking = () => isDimmed() || buttonsDown().length > 0;

  async function answer(reply: 'allow' | 'refuse'): Promise<void> {
    await expect.poll(isAsking).toBe(true);
    act('windowfocus', '--sync', windowCalled('Onceover'));
    if (isDimmed() && reply === 'allow') act('key', 'Tab');
    // A button ignores what comes too soon.
    await expect(async () => {
      const y = buttonsDown().at(reply === 'allow' ? 0 : -1);
      if (y) act('mousemove', String(BUTTONS_X), String(y), 'click', '1', 'mousemove', '0', '0');
      else if (isDimmed()) act('key', 'space');
      await expect.poll(isAsking, { timeout: 1000 }).toBe(false);
    }).toPass({ intervals: [600] });
  }

  const launch: LaunchOptions = { headless: false, viewport: null, env, args: ['--ozone-platform=x11'] };
  return { launch, act, windowCalled, answer, stop: () => void server.kill() };
}
