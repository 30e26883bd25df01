import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { onTestFinished, vi } from 'vitest';
import { Session } from '../../host/session/session';
import { serveLoopback } from '../../host/transport/loopback';
import { scratch } from './files';

/** Each transport gives the same handle, so that one set of tests can run through both. */
function handle(bridge, rest) {
  const call = async (method, argument = {}) => {
    const reply = await bridge.call(method, argument);
    if (!reply.ok) throw new Error(reply.message);
    return reply.value;
  };
  return { bridge, call, ...rest };
}

/** A session without a transport, closed when the test ends. */
export function directly(home = scratch()) {
  const session = new Session({ stateFolder: home, projectFolder: home });
  onTestFinished(() => session.close());
  return handle(session, { session, home });
}

export async function overLoopback() {
  const home = scratch();
  const session = new Session({ stateFolder: home, projectFolder: home });
  const server = await serveLoopback(session);
  const { origin, hash } = new URL(server.url);
  const headers = { Authorization: `Bearer ${hash.slice(1)}` };
  const bridge = {
    call: async (method, argument) =>
      (await fetch(`${origin}/api/${method}`, { method: 'POST', headers, body: JSON.stringify(argument) })).json(),
    async listen(listener) {
      const { body } = await fetch(`${origin}/api/events`, { headers });
      let pending = '';
      const write = (chunk) => {
        const lines = (pending + chunk).split('\n');
        pending = lines.pop();
        lines.forEach((line) => listener(JSON.parse(line)));
      };
      body
        .pipeThrough(new TextDecoderStream())
        .pipeTo(new WritableStream({ write }))
        .catch(() => undefined);
    },
  };
  const host = handle(bridge, {
    home,
    origin,
    headers,
    saveAs: (name) => host.call('saveProject', { name }),
    exported: async (argument) => Buffer.from((await host.call('exportFile', argument)).base64, 'base64'),
    close: () => session.close().then(server.close),
  });
  return host;
}

/** The built main process and preload, run against the stand-in for Electron. */
export async function overElectron({ home = scratch(), before = () => undefined } = {}) {
  vi.resetModules();
  vi.stubEnv('RATESHAPE_HOME', home);
  const electron = await import('../../build/electron-stand-in');
  vi.doMock('electron', () => electron);
  const { standIn } = electron;
  standIn.home = home;
  before(standIn);
  await import('../../dist/electron-main.js');
  await vi.waitUntil(() => standIn.quit || standIn.windows[0]?.focused, 30_000);
  // A sandboxed preload may require nothing but Electron.
  runInNewContext(readFileSync('dist/preload.cjs', 'utf8'), { require: (name) => ({ electron })[name] });
  const [window] = standIn.windows;
  const host = handle(standIn.exposed.rateshape, {
    home,
    electron,
    standIn,
    window,
    saveAs: (name) => (standIn.paths.push(join(home, `${name}.rateshape`)), host.call('saveProject', { as: true })),
    async exported(argument) {
      standIn.paths.push(join(scratch(), 'exported'));
      return readFileSync((await host.call('exportFile', argument)).name);
    },
    async close() {
      standIn.buttons = [1];
      window.close();
      await vi.waitUntil(() => standIn.quit, 30_000);
    },
  });
  return host;
}
