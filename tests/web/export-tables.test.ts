import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { lossesCsv, scenariosCsv, weightsCsv } from '../../web/storage/export/tables';

const cellsOf = (csv) =>
  Papa.parse([...csv].join(''), { delimiter: ',', newline: '\r\n', skipEmptyLines: true }).data;

test.each(['=1+1', '+A', '-A', '@SUM(A1)', ' =A', '\tA', '=A\nB', '＝A'])(
  'the name %j stays text',
  (name) => {
    const scenarios = { names: [name], count: 1, values: Float64Array.of(-1) };
    expect(cellsOf(weightsCsv([name], [-0.5]))[1]).toEqual([`'${name}`, '-0.5']);
    expect(cellsOf(lossesCsv(scenarios.values, scenarios, [name]))[1]).toEqual([`'${name}`, '-1']);
    expect(cellsOf(scenariosCsv(scenarios))).toEqual([[`'${name}`], ['-1']]);
  },
);

test('other names and every digit are kept', () => {
  expect(weightsCsv(['a,"b"', 'A;=B', 'Zürich'], [0.1 + 0.2, 1e-20, 0])).toBe(
    '\ufeffasset,weight\r\n"a,""b""",0.30000000000000004\r\n"A;=B",1e-20\r\nZürich,0\r\n',
  );
});

test('losses come with probabilities that sum to 1, where those are unequal', () => {
  const csv = lossesCsv(Float64Array.of(5, -2), { probabilities: Float64Array.of(3, 1) }, null);
  expect(cellsOf(csv).map(String)).toEqual(['scenario,loss,probability', '1,5,0.75', '2,-2,0.25']);
});

test('a table written in pieces holds each row once', () => {
  const values = Float64Array.from({ length: 2 * 2500 }, (_, i) => i / 7);
  const [, ...rows] = cellsOf(scenariosCsv({ names: ['A', 'B'], count: 2500, values }));
  expect(rows.flat().map(Number)).toEqual([...values]);
});
