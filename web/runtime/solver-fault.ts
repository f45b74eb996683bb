/** A failure of the solver or its surroundings, through no fault in the user's input. */
export class SolverFault extends Error {
  override readonly name = 'SolverFault';
}
