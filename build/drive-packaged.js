// Copied into the packaged application by check-install.js, where "electron" is the stand-in.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ipcRenderer, standIn } from 'electron';

const { main } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));
await import(new URL(main, import.meta.url));
while (!standIn.windows[0]?.focused) await sleep(10);
const [{ options, webContents }] = standIn.windows;
assert(existsSync(options.webPreferences.preload) && existsSync(options.icon));
assert.equal((await standIn.protocols.get('rateshape')({ url: webContents.mainFrame.url })).status, 200);

async function call(method, argument) {
  const reply = await ipcRenderer.invoke('rateshape:call', method, argument);
  assert(reply.ok, reply.message);
  return reply.value;
}

const id = await call('addTest', { source: { example: 'inhibited' } });
assert.equal(await call('run', { id }), 'done');
for (const [kind, signature] of Object.entries({ pdf: 'Roboto', png: 'PNG', xlsx: 'xl/workbook.xml' })) {
  standIn.paths.push(resolve(`packaged.${kind}`));
  await call('exportFile', { id, kind });
  assert(readFileSync(`packaged.${kind}`).includes(signature));
}
console.log('From the packaged layout: the example, the worker, the interface, the fonts and the exports all loaded.');
