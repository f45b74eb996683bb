import { createBrowserSolver } from '../runtime/browser';

/** The page's one pool of workers. */
export const solver = createBrowserSolver();
