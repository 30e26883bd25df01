import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { MAX_FILE_BYTES } from '../../core/data/formats/size-limits';
import { InputError, messageOf } from '../../core/input/input-error';
import type { Session } from '../session/session';
import { SECURITY_HEADERS, staticFile } from './static-files';

const ADDRESS = '127.0.0.1';
/** The largest file, in base64, with room for the call around it. */
const MAX_BODY_BYTES = 1.4 * MAX_FILE_BYTES;

export interface Loopback {
  /** The token follows the #, a part of the address that browsers never send anywhere. */
  url: string;
  close(): Promise<void>;
}

/** Serves the interface and the API to a browser on this computer. */
export async function serveLoopback(session: Session, port = 0): Promise<Loopback> {
  const token = randomBytes(24).toString('hex');
  const server = createServer((request, response) => {
    respond(session, request, response, host(), token).catch(() =>
      response.headersSent ? response.end() : refuse(response, 400),
    );
  });
  const host = (): string => `${ADDRESS}:${(server.address() as AddressInfo | null)?.port}`;
  await once(server.listen(port, ADDRESS), 'listening').catch((error: unknown) => {
    throw new InputError(`Cannot serve on port ${port}: ${messageOf(error)}`);
  });
  return {
    url: `http://${host()}/#${token}`,
    close: async () => {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

function refuse(response: ServerResponse, status: number): void {
  response.writeHead(status, { ...SECURITY_HEADERS, Connection: 'close' }).end();
}

async function respond(
  session: Session,
  request: IncomingMessage,
  response: ServerResponse,
  host: string,
  token: string,
): Promise<void> {
  const { method, url = '', headers } = request;
  // The Host check defeats DNS rebinding; the Origin check, any other page open in the browser.
  if (headers.host !== host || (headers.origin ?? `http://${host}`) !== `http://${host}`) return refuse(response, 403);
  if (!url.startsWith('/api/')) {
    const file = method === 'GET' ? await staticFile(url) : undefined;
    return file ? void response.writeHead(200, file.headers).end(file.body) : refuse(response, 404);
  }
  const [offered, expected] = [Buffer.from(headers.authorization ?? ''), Buffer.from(`Bearer ${token}`)];
  if (offered.length !== expected.length || !timingSafeEqual(offered, expected)) return refuse(response, 401);

  if (method === 'GET' && url === '/api/events') {
    response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/x-ndjson' }).flushHeaders();
    response.on(
      'close',
      session.listen((event) => response.write(`${JSON.stringify(event)}\n`)),
    );
    return;
  }
  if (method !== 'POST') return refuse(response, 405);
  if (headers['content-length'] === undefined) return refuse(response, 411);
  if (Number(headers['content-length']) > MAX_BODY_BYTES) return refuse(response, 413);
  const reply = await session.call(url.slice('/api/'.length), JSON.parse(await text(request)));
  response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'application/json' }).end(JSON.stringify(reply));
}
