import * as v from 'valibot';
import { afterAll, expect, test } from 'vitest';
import { GeneratorSchema } from '../../web/problem/generator';
import { createNodeSolver } from '../../web/runtime/node';
import { PAPER_GENERATOR } from '../../web/problem/paper-example';
import { EVERY_DISTRIBUTION } from './every-distribution';

const solver = createNodeSolver({ workers: 1 });
afterAll(() => solver.close());

/** FNV-1a, as in tests/core/sampling_test.cpp. */
function fingerprint({ buffer }: Float64Array) {
  return new Uint8Array(buffer).reduce(
    (hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n),
    0xcbf29ce484222325n,
  );
}

test('the shipped module draws the bits that the native core does', async () => {
  const spec = v.parse(GeneratorSchema, {
    seed: 2 ** 32 - 1,
    count: 2000,
    correlation: 0.6,
    assets: EVERY_DISTRIBUTION,
  });
  const { values } = await solver.call('generate', spec, 0);
  expect(fingerprint(values)).toBe(6371863142794561707n);
});

test('the paper’s example keeps its scenarios, since links name it', async () => {
  const { values } = await solver.call('generate', PAPER_GENERATOR, 0);
  expect(fingerprint(values)).toBe(11306336226624667895n);
});

test.each([
  [{ seed: 1.5 }, 'The seed is 1.5; it must be a whole number.'],
  [{ count: 0 }, 'The number of scenarios is 0; it must be a number from 1 to 1000000.'],
  [{ correlation: -0.5 }, 'The correlation is -0.5; among 5 assets it cannot be below −1/4.'],
])('%o is refused by the schema and by the core', async (change, message) => {
  const spec = { ...PAPER_GENERATOR, ...change };
  expect(() => v.parse(GeneratorSchema, spec)).toThrow(message);
  await expect(solver.call('generate', spec, 0)).rejects.toThrow(/it must/);
});
