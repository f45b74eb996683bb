import loadHighs from 'highs';
import { answerTrial, peakBytes, timed, type MipTrial, type Run } from './trial';

const finite = (value: number | bigint): number | null =>
  Number.isFinite(Number(value)) ? Number(value) : null;

answerTrial(async ({ lpFile, variables, gap, timeLimit }: MipTrial) => {
  const highs = await loadHighs();
  const model = highs.createModel({ format: 'lp', data: lpFile });
  model.options.set({
    output_flag: false,
    mip_rel_gap: gap,
    mip_abs_gap: 0,
    time_limit: timeLimit,
  });
  const [, seconds, cpuSeconds] = await timed(() => model.run());

  const codes = highs.constants.modelStatus;
  const statuses: Record<number, Run['status']> = {
    [codes.optimal]: 'optimal',
    [codes.timeLimit]: 'time-limit',
    [codes.infeasible]: 'infeasible',
  };
  const hasPoint = model.info.get('primal_solution_status') === 2;
  // The file calls the j-th variable x<j>_<name>, or x<j> where no letter of the name is left.
  const point = new Array<number>(variables).fill(0);
  model.getSolution().colValue.forEach((value, column) => {
    const j = /^x(\d+)/.exec(model.getColName(column))?.[1];
    if (j) point[Number(j) - 1] = value;
  });
  return {
    status: statuses[model.getModelStatus()] ?? 'numerical-trouble',
    point: hasPoint ? point : null,
    objective: hasPoint ? model.getObjectiveValue() : null,
    bound: finite(model.info.get('mip_dual_bound')),
    nodes: finite(model.info.get('mip_node_count')),
    seconds,
    cpuSeconds,
    peakBytes: peakBytes(),
  };
});
