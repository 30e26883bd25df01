import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, HostEvent } from '../host/api/methods';
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels';

const bridge: Bridge = {
  call: (method, argument) => ipcRenderer.invoke(CALL_CHANNEL, method, argument),
  // The IPC event itself is kept from the page, since it would hand over ipcRenderer.
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('rateshape', bridge);
