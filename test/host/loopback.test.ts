import { request } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { overLoopback } from '../support/transports';

let host;
beforeAll(async () => void (host = await overLoopback()));
afterAll(() => host.close());

/** Always to the test's own server; only the path and headers vary. */
function statusOf(path, headers, body) {
  const { hostname, port } = new URL(host.origin);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, headers, method: body === undefined ? 'GET' : 'POST' }, (response) =>
      resolve(response.resume().statusCode),
    );
    sent.on('error', reject).end(body);
  });
}

test('listens on the loopback address, with a new token each launch', async () => {
  const other = await overLoopback();
  expect(host.origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await statusOf('/api/state', host.headers, '{}')).toBe(200);
  expect(await statusOf('/api/state', other.headers, '{}')).toBe(401);
  expect(await statusOf('/api/events', {})).toBe(401);
  await other.close();
});

test('refuses another Host or Origin, even with the token', async () => {
  expect(await statusOf('/api/state', { ...host.headers, Host: 'example.test' }, '{}')).toBe(403);
  expect(await statusOf('/api/state', { ...host.headers, Origin: 'http://example.test' }, '{}')).toBe(403);
  expect(await statusOf('/', { Host: 'example.test' })).toBe(403);
});

test('limits bodies, and survives a malformed one', async () => {
  expect(await statusOf('/api/state', { ...host.headers, 'Content-Length': 2 ** 28 }, '')).toBe(413);
  expect(await statusOf('/api/state', { ...host.headers, 'Transfer-Encoding': 'chunked' }, '{}')).toBe(411);
  expect(await statusOf('/api/state', host.headers, '{')).toBe(400);
  expect(await statusOf('/api/state', host.headers, '{}')).toBe(200);
});

test('serves only the interface, under a strict content policy', async () => {
  for (const path of ['/../cli.js', '/assets/../../cli.js', '/assets/%2e%2e/%2e%2e/cli.js'])
    expect(await statusOf(path, {})).toBe(404);
  expect((await fetch(host.origin)).headers.get('content-security-policy')).toMatch(
    /default-src 'none'; script-src 'self';/,
  );
});

test('saves only inside the project folder, and asks before replacing another project', async () => {
  await expect(host.saveAs('../outside')).rejects.toThrow(/name cannot/);
  expect(await host.saveAs('One')).toBe('done');
  await host.call('newProject');
  expect(await host.call('saveProject')).toBe('needs-name');
  expect(await host.saveAs('One')).toBe('exists');
});
