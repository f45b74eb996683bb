/** Limits and constraints that cannot hold together, though without any one of them they can. */
export interface Conflict {
  /** In the user's words. A limit that many assets share counts as one member. */
  members: string[];
  /** Whether it is proved that no conflict has fewer members. */
  smallest: boolean;
  /** The members, the arithmetic where it is simple, and the cure. */
  message: string;
}
