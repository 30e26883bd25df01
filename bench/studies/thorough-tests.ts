import { spawnSync } from 'node:child_process';
import type { Rows } from '../tables';

/** The whole suite again, with the long runs that `npm test` cuts short. */
export function thoroughTests(): Rows {
  const env = { ...process.env, RATESHAPE_THOROUGH: '1' };
  const passed = spawnSync(process.execPath, ['build/test.js'], { env, stdio: 'inherit' }).status === 0;
  if (!passed) process.exitCode = 1;
  return [['The tests, with more random cases, 100 killed saves and logs of 100,000 rows'], [passed ? 'pass' : 'FAIL']];
}
