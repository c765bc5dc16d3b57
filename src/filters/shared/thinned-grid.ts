import type { Grid, PointDataset } from '../../data/dataset';
import type { Vector } from '../../data/vector';
import { GRID_BUDGET } from './preview';
import { reduceGrid } from './reduce-grid';

/** Gives each dataset as a preview can afford it, and always the same one, so that what is known of it stays. */
export function gridThinner(cost: (cells: Vector) => number): (dataset: PointDataset) => PointDataset {
  const thinned = new WeakMap<Grid, Grid>();
  return (dataset) => {
    if (!('extent' in dataset)) return dataset;
    if (!thinned.has(dataset)) thinned.set(dataset, reduceGrid(dataset, cost, GRID_BUDGET));
    return thinned.get(dataset)!;
  };
}
