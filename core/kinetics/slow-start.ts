/** The lag multiplies all rates by 1 − exp(−t/τ), so it only slows the clock: effort = ∫ pace dt. */
export function warmUp(
  time: number,
  lag: number,
): { pace: number; effort: number; paceByLag: number; effortByLag: number } {
  if (lag === 0) return { pace: 1, effort: time, paceByLag: 0, effortByLag: 0 };
  const pace = -Math.expm1(-time / lag);
  const rest = (1 - pace) * (time / lag);
  return { pace, effort: Math.max(time - lag * pace, 0), paceByLag: -rest / lag, effortByLag: rest - pace };
}
