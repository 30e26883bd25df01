import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.RATESHAPE_SEED ?? 1),
  numRuns: Number(process.env.RATESHAPE_RUNS ?? 60),
});
