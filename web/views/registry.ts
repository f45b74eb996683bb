import type { ComponentType } from 'preact';
import { lazy } from '../ui/controls/notices';
import { Solve } from './solve/Solve';

export interface View {
  /** Links store this, so it never changes. */
  id: string;
  title: string;
  /** Wrap all but the first in `lazy`, so that the page opens quickly. */
  Page: ComponentType;
}

/** In the order of the navigation. */
export const VIEWS: View[] = [
  { id: 'solve', title: 'Solve', Page: Solve },
  {
    id: 'backtest',
    title: 'Backtest',
    Page: lazy(async () => (await import('./backtest/Backtest')).Backtest),
  },
  {
    id: 'explore',
    title: 'Explore',
    Page: lazy(async () => (await import('./explore/Explore')).Explore),
  },
  { id: 'watch', title: 'Watch', Page: lazy(async () => (await import('./watch/Watch')).Watch) },
  {
    id: 'lessons',
    title: 'Lessons',
    Page: lazy(async () => (await import('./lessons/Lessons')).Lessons),
  },
  {
    id: 'compare',
    title: 'Compare',
    Page: lazy(async () => (await import('./compare/Compare')).Compare),
  },
  { id: 'model', title: 'Model', Page: lazy(async () => (await import('./model/Model')).Model) },
  {
    id: 'table1',
    title: 'Table 1',
    Page: lazy(async () => (await import('./table1/Table1')).Table1),
  },
];
