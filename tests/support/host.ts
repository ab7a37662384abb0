import { readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';

export interface Host {
  /** Ends in a slash. */
  url: string;
  /** The paths asked for so far, relative to `url`. */
  requests: string[];
  /** Serves another folder at the same address, as after a new release. */
  replace(root: string): void;
  /** From now on, runs this function first in the scripts whose paths match. Block service workers to use it. */
  prepend(paths: RegExp, prelude: () => void): void;
  /** From now on, answers 404 for the paths that match. */
  refuse(paths: RegExp | undefined): void;
  /** From now on, keeps requests for the paths that match waiting. Those that waited so far are answered. */
  delay(paths: RegExp | undefined): void;
  stop(): Promise<void>;
  /** Comes back on the same port. */
  start(): Promise<void>;
}

const SUB_PATH = '/hosted/here/';

/** A static host on a free loopback port. It serves under a sub-path, and lets the browser keep no copy. */
export async function serveFolder(root: string, headers: Record<string, string> = {}): Promise<Host> {
  const requests: string[] = [];
  let serve = sirv(root, { dev: true });
  let refused: RegExp | undefined;
  const preludes = new Map<RegExp, () => void>();
  let delayed: RegExp | undefined;
  const waiting: Array<() => void> = [];
  const answer: RequestListener = (request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    const path = request.url.slice(SUB_PATH.length);
    if (delayed?.test(path)) return void waiting.push(() => answer(request, response));
    requests.push(path);
    if (refused?.test(path)) return void response.writeHead(404).end();
    request.url = `/${path}`;
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const prelude = [...preludes].find(([paths]) => paths.test(path))?.[1];
    if (!prelude) return serve(request, response);
    response.setHeader('Content-Type', 'text/javascript');
    response.end(`(${prelude})();${readFileSync(join(root, path))}`);
  };
  const server = createServer(answer);
  const listen = (port: number) => new Promise<void>((done) => server.listen(port, '127.0.0.1', done));
  await listen(0);
  const { port } = server.address() as AddressInfo;
  return {
    url: `http://127.0.0.1:${port}${SUB_PATH}`,
    requests,
    replace: (next) => void (serve = sirv(next, { dev: true })),
    prepend: (paths, prelude) => void preludes.set(paths, prelude),
    refuse: (paths) => void (refused = paths),
    delay(paths) {
      delayed = paths;
      for (const resume of waiting.splice(0)) resume();
    },
    start: () => listen(port),
    stop: () =>
      new Promise((done) => {
        server.close(() => done());
        server.closeAllConnections();
      }),
  };
}
