import { resolve } from 'node:path';
import type { Command } from 'commander';
import { defaultProjectFolder, defaultStateFolder, serveLoopback, Session, validated } from '../../host';
import { z } from 'zod';
import { warn } from '../output';
import { number } from '../parsers';
import { printOut } from '../standard-output';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('serve the interface to a browser on this computer')
    .argument('[project]')
    .option('--folder <path>', 'where projects are saved (default: Rateshape in your home folder)')
    .option('--port <N>', '(default: any free port)', number)
    .option('--no-browser', 'only print the address')
    .action(async (project: string | undefined, flags: { folder?: string; port?: number; browser: boolean }) => {
      validated(z.object({ port: z.int().min(0).max(65535).optional() }), flags);
      const session = new Session({
        stateFolder: defaultStateFolder(),
        projectFolder: resolve(flags.folder ?? defaultProjectFolder()),
      });
      if (project !== undefined) await session.workspace.openPicked(resolve(project));
      const server = await serveLoopback(session, flags.port);
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
        process.once(signal, () => void session.close().then(() => server.close()));
      printOut(`${server.url}\n`);
      warn('Rateshape is running at that address. Press Ctrl+C to stop it.');
      if (!flags.browser) return;
      const noBrowser = (): void => warn('No browser could be started; open the address by hand.');
      const { default: open } = await import('open');
      await open(server.url).then((child) => child.on('error', noBrowser), noBrowser);
    });
}
