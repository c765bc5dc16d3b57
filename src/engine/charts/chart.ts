import type { ChartReply, ChartRequest } from '../../chart-protocol';
import type { Task } from '../../data/task';
import { RecentResults } from '../drawing/recent-results';
import type { Scene } from '../drawing/scene';
import type { Node } from '../pipeline/step-cache';
import { curvesOf } from './curves';
import { densityPlotOf } from './density-plot';
import { histogramOf } from './histogram';

const known = new WeakMap<Scene, RecentResults<ChartReply>>();

export async function chartOf({ scene, outcome }: Node, request: ChartRequest, task: Task): Promise<ChartReply> {
  if (request.kind === 'curves') return curvesOf(outcome.tables?.at(request.table), request, task);
  if (!known.has(scene)) known.set(scene, new RecentResults(20));
  const compute = (): Promise<ChartReply> =>
    request.kind === 'histogram'
      ? histogramOf(scene, request.field, task)
      : densityPlotOf(scene.input, request.arrays, task);
  // Sending gives the buffers away.
  return structuredClone(await known.get(scene)!.get(JSON.stringify({ ...request, part: undefined }), compute));
}
