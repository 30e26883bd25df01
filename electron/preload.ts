import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge, HostEvent } from '../host/api/methods';
import { CALL_CHANNEL, DROP_CHANNEL, EVENT_CHANNEL } from './channels';

const bridge: Required<Bridge> = {
  call: (method, argument) => ipcRenderer.invoke(CALL_CHANNEL, method, argument),
  // The IPC event itself is kept from the page, since it would hand over ipcRenderer.
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_, event: HostEvent) => listener(event)),
  // Only a file that the user handed over has a path, so the page cannot make one up.
  openDropped: (file) => ipcRenderer.invoke(DROP_CHANNEL, webUtils.getPathForFile(file)),
};

contextBridge.exposeInMainWorld('rateshape', bridge);
