// Several workers on one proof. The leader's search gives the result; the others refute open nodes
// that it, or one of them, hands over. core/search/share.h describes the messages.

/** An open node with all below it. Only the core reads it, under the key `share`. */
export type Subtree = Readonly<Record<string, unknown>>;

export interface Inbox {
  point?: number[];
  share?: Subtree;
  wantsShare?: boolean;
  finalBound?: number;
  nodes?: number;
}

export interface Outbox {
  point?: number[];
  objective: number;
  share?: Subtree;
  shareBound?: number;
  nodes: number;
}

export type Tell = (inbox: Inbox) => void;

/** The leader's first subtree: all of the proof. */
const WHOLE: Subtree = {};

/**
 * Keeps account of the subtrees. Each is with a member, waiting for one, or done, and the leader hears
 * a bound only when all are done. A member is known by the function that writes to it.
 */
export class Team {
  private readonly members = new Map<Tell, Subtree | undefined>();
  private readonly asked = new Set<Tell>();
  private readonly waiting: Subtree[] = [];
  private best: { point: number[]; objective: number } | undefined;
  private bound = Infinity;

  constructor(private readonly leader: Tell) {
    this.members.set(leader, WHOLE);
  }

  join(member: Tell): void {
    if (!this.members.has(this.leader)) return;
    this.members.set(member, undefined);
    if (this.best) member({ point: this.best.point });
    this.deal();
  }

  /** A member's unfinished subtree is searched again, whole. Without its leader the team is over. */
  leave(member: Tell): void {
    const subtree = this.members.get(member);
    if (member === this.leader) this.members.clear();
    if (!this.members.delete(member)) return;
    if (subtree) this.waiting.push(subtree);
    this.deal();
  }

  hear(member: Tell, { point, objective, share, shareBound, nodes }: Outbox): void {
    if (!this.members.has(member)) return;
    if (point && objective < (this.best?.objective ?? Infinity)) {
      this.best = { point, objective };
      for (const other of this.members.keys()) if (other !== member) other({ point });
    }
    if (member !== this.leader && nodes > 0) this.leader({ nodes });
    if (share) {
      this.waiting.push(share);
      this.asked.delete(member);
    }
    if (shareBound !== undefined) {
      this.bound = Math.min(this.bound, shareBound);
      this.members.set(member, undefined);
    }
    this.deal();
  }

  private deal(): void {
    for (const [member, held] of this.members) {
      const subtree = held ? undefined : this.waiting.shift();
      if (!subtree) continue;
      this.members.set(member, subtree);
      member({ share: subtree });
    }
    const busy = [...this.members.keys()].filter((member) => this.members.get(member));
    if (busy.length === 0) {
      this.members.clear();
      this.leader({ finalBound: this.bound });
    } else if (this.waiting.length === 0 && this.members.size > 1) {
      // One subtree is kept in hand, so that a member who finishes need not wait for it.
      for (const member of busy.filter((member) => !this.asked.has(member))) {
        this.asked.add(member);
        member({ wantsShare: true });
      }
    }
  }
}
