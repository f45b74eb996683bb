import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Team } from '../../web/runtime/team';

const NO_NEWS = { objective: Infinity, nodes: 0 };

/** A worker whose share is a list of leaves, each with the bound that searching it proves. */
function member(leaves = null) {
  const self = { leaves, isAsked: false, finalBound: undefined, point: undefined };
  self.tell = ({ share, wantsShare, finalBound, point }) => {
    if (share) {
      expect(self.leaves).toBeNull();
      self.leaves = [...share.leaves];
    }
    self.isAsked ||= wantsShare;
    self.finalBound ??= finalBound;
    self.point = point ?? self.point;
  };
  return self;
}

function work(team, worker) {
  if (!worker.leaves) return;
  if (worker.isAsked && worker.leaves.length > 1) {
    worker.isAsked = false;
    const share = { leaves: worker.leaves.splice(worker.leaves.length >> 1) };
    team.hear(worker.tell, { ...NO_NEWS, share });
  } else {
    const shareBound = Math.min(...worker.leaves);
    worker.leaves = null;
    team.hear(worker.tell, { ...NO_NEWS, shareBound });
  }
}

test('the final bound covers every leaf, whoever joins or is lost', () => {
  const leaves = fc.array(fc.integer(), { minLength: 1, maxLength: 40, size: 'max' });
  const events = fc.array(fc.tuple(fc.constantFrom('join', 'work', 'work', 'lose'), fc.nat()), {
    maxLength: 60,
    size: 'max',
  });
  const property = fc.property(leaves, events, (bounds, script) => {
    const leader = member([...bounds]);
    const team = new Team(leader.tell);
    const workers = [leader];
    for (const [event, pick] of script) {
      const index = pick % workers.length;
      if (event === 'join') team.join(workers[workers.push(member()) - 1].tell);
      if (event === 'work') work(team, workers[index]);
      if (event === 'lose' && index > 0) team.leave(workers.splice(index, 1)[0].tell);
    }
    while (workers.some((worker) => worker.leaves)) workers.forEach((worker) => work(team, worker));
    expect(leader.finalBound).toBe(Math.min(...bounds));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the best point reaches the others, and those who join later', () => {
  const [leader, early, late] = [member([0]), member(), member()];
  const team = new Team(leader.tell);
  team.join(early.tell);
  team.hear(early.tell, { point: [1], objective: 2, nodes: 0 });
  team.hear(leader.tell, { point: [9], objective: 3, nodes: 0 });
  team.join(late.tell);
  expect([leader.point, early.point, late.point]).toEqual([[1], undefined, [1]]);
});
