import type { Command } from 'commander';
import { z } from 'zod';
import { SIMULATED_KINDS, simulatedCsv, TIME_UNITS, validated, writeWhole, type SimulationRequest } from '../../host';
import { number, numberPairs, oneOf } from '../parsers';
import { printOut } from '../standard-output';

type Flags = Omit<SimulationRequest, 'parameters' | 'sigma'> & {
  set?: Record<string, number>;
  sigma?: Record<string, number>;
  out?: string;
};

const limits = z.object({
  duration: z.number().positive().optional(),
  samples: z.int().min(2).max(1_000_000).optional(),
  autocorrelation: z.number().min(0).lt(1),
  seed: z.int().min(0),
});

export function addSimulateCommand(program: Command): void {
  program
    .command('simulate')
    .description('write a simulated test as CSV')
    .addOption(oneOf('--kind <kind>', 'what to simulate', SIMULATED_KINDS).default('growth'))
    .option('--law <id>', 'any library law', 'monod')
    .option('--set <Ks=3,S0=25>', 'parameters and initial values, in the time unit chosen', numberPairs)
    .option('--sigma <S=0.5,X=0.1>', 'the noise; 0 for none', numberPairs)
    .option('--autocorrelation <value>', 'of the noise, at lag one', number, 0)
    .addOption(oneOf('--time-unit <unit>', '(default: h, or min for a respirogram)', TIME_UNITS))
    .option('--duration <T>', '(default: 16 h)', number)
    .option('--samples <N>', '(default: 49)', number)
    .option('--seed <N>', 'for the noise', number, 1)
    .option('--out <file>', '(default: standard output)')
    .action(async ({ set = {}, sigma = {}, out, ...request }: Flags) => {
      validated(limits, request);
      const csv = simulatedCsv({ ...request, parameters: set, sigma });
      if (out === undefined) printOut(csv);
      else await writeWhole(out, csv);
    });
}
