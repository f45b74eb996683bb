/** A generator's assets, one of each kind, as in tests/core/sampling_test.cpp. */
export const EVERY_DISTRIBUTION = [
  { kind: 'normal', mean: 1, deviation: 2 },
  { kind: 'student-t', location: -1, scale: 3, degrees: 3 },
  { kind: 'cauchy', location: 0.5, scale: 2 },
  { kind: 'uniform', low: -12.5, high: 7.5 },
  { kind: 'default', probability: 0.04, loss: 100, otherwise: -2 },
].map((distribution) => ({ name: distribution.kind, distribution }));
