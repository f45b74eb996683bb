import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tailbound } from '../command';
import { solveWithHighs } from '../highs-oracle';
import { useScratchFolder } from '../scratch-folder';

const folder = useScratchFolder();
writeFileSync(join(folder, 'days.csv'), 'demand,probability\n10,4\n20,3\n30,2\n40,1\n');

function solve(text: string, ...flags: string[]) {
  writeFileSync(join(folder, 'model.txt'), text);
  return tailbound(['solve', 'days.csv', '--model', 'model.txt', ...flags], folder);
}

const SHOP = 'maximize 100 - 2*stock\nstock <= 35\nwith probability 0.7\n  stock >= demand\n';

test('the record names the variables, and the scenarios that fail', async () => {
  const { code, stdout } = await solve(SHOP, '--json');
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'optimal',
    beta: 0.7,
    objective: expect.closeTo(60, 5),
    variables: { stock: expect.closeTo(20, 5) },
    violationProbability: expect.closeTo(0.3, 9),
    failures: [{ line: 4, scenarios: [3, 4] }],
  });
});

test('--beta replaces the probability in the text', async () => {
  const { stdout } = await solve(SHOP, '--beta=0.9');
  expect(stdout).toMatch(/stock +30\n/);
});

test('--export-lp writes a linear model in its own sense and units, and refuses a curved one', async () => {
  expect((await solve(SHOP, '--export-lp=shop.lp')).code).toBe(0);
  const exported = solveWithHighs(readFileSync(join(folder, 'shop.lp'), 'utf8'));
  expect(exported.ObjectiveValue).toBeCloseTo(60, 6);
  expect(await solve(SHOP.replace('2*stock', 'stock^2'), '--export-lp=shop.lp')).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('linear'),
  });
  expect((await solve(SHOP, '--export-lp=model.txt')).stderr).toContain('is an input');
});

test('an infeasible model says so, and exits 1', async () => {
  const { code, stdout, stderr } = await solve(SHOP, '--beta=0.95', '--json');
  expect([code, JSON.parse(stdout).status]).toEqual([1, 'infeasible']);
  expect(stderr).toContain('Lower β');
});

test('a fault is shown under its line, and exits 2', async () => {
  const { code, stderr } = await solve(SHOP.replace('demand', 'demnad'));
  expect(code).toBe(2);
  expect(stderr).toMatch(/model\.txt, line 4, column 12: .*did you mean demand\?/);
  expect(stderr).toContain('    stock >= demnad\n             ^^^^^^');
});

test.each(['--max-weight=0.5', '--method=equal-weight'])('%s is refused', async (flag) => {
  const { code, stderr } = await solve(SHOP, flag);
  expect(code).toBe(2);
  expect(stderr).toContain('weight');
});
