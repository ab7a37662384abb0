import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { delimiter } from 'node:path';

/** A user's environment: without this project's tools on PATH, which could hide that an install lacks one. */
const env = {
  ...process.env,
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
};

export function attempt(cwd: string, command: string, ...args: string[]) {
  return spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 480_000 });
}

/** What the command printed. Throws if it fails. */
export function output(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}\n${stderr}`);
  return stdout;
}

export async function occupyPort(): Promise<{ port: number; server: Server }> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: (server.address() as AddressInfo).port, server };
}

/** Runs a command that serves the app on a free port, for as long as `use` takes. */
export async function whileServing(cwd: string, [command, ...args]: string[], use: (url: string) => Promise<void>) {
  const { port, server } = await occupyPort();
  await once(server.close(), 'close');
  // In a group of its own, so that npm's children end with it.
  const child = spawn(command, [...args, '--port', String(port)], { cwd, env, detached: true });
  let printed = '';
  child.stderr.on('data', (data) => (printed += data));
  const url = await new Promise<string>((resolve, reject) => {
    child.on('close', () => reject(new Error(`${command} ended without serving:\n${printed}`)));
    child.stdout.on('data', (data) => {
      const address = /Onceover is at (\S+) /.exec((printed += data))?.[1];
      if (address) resolve(address);
    });
  });
  try {
    await use(url);
  } finally {
    process.kill(-child.pid!);
  }
}
