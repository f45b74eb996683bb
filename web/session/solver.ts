import { createBrowserSolver } from '../solver/browser';

/** The page's one pool of workers. */
export const solver = createBrowserSolver();
