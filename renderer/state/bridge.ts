import type { Bridge, HostEvent, Reply } from '../../host/api/methods';

declare global {
  interface Window {
    /** Put there by Electron's preload. */
    rateshape?: Bridge;
  }
}

const TOKEN_KEY = 'rateshape-token';
const GONE = 'Rateshape is no longer running. Start it again; unsaved work will be offered for recovery.';

function loopbackBridge(): Bridge {
  // Kept for reloads, and taken out of the address so that it stays out of the history.
  if (location.hash) sessionStorage.setItem(TOKEN_KEY, location.hash.slice(1));
  history.replaceState(null, '', '/');
  const headers = { Authorization: `Bearer ${sessionStorage.getItem(TOKEN_KEY)}` };

  async function follow(listener: (event: HostEvent) => void): Promise<void> {
    const { body } = await fetch('/api/events', { headers });
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    let pending = '';
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      const lines = (pending + chunk.value).split('\n');
      pending = lines.pop() ?? '';
      for (const line of lines) listener(JSON.parse(line) as HostEvent);
    }
  }

  return {
    async call(method, argument) {
      const response = await fetch(`/api/${method}`, { method: 'POST', headers, body: JSON.stringify(argument) }).catch(
        () => undefined,
      );
      if (response?.status === 401)
        throw new Error(
          'This page is not from the running Rateshape. Open the address that it printed when it started.',
        );
      if (!response?.ok) throw new Error(GONE);
      return (await response.json()) as Reply;
    },
    // A lost stream is reported by the next call.
    listen: (listener) => void follow(listener).catch(() => undefined),
  };
}

export const isDesktop = window.rateshape !== undefined;
export const bridge: Bridge = window.rateshape ?? loopbackBridge();
