import type { Task } from '../../data/task';
import type { InspectReply, InspectRequest } from '../../inspect-protocol';
import type { Scenes } from '../drawing/scenes';
import { findExtreme } from './extremes';
import { factsOf } from './facts';
import { nthFaultyCell } from './groups';
import { groupMark, itemMark } from './marks';
import { pageOf, positionOf } from './pages';
import { pick } from './pick';

/** Answers a question about the points and cells of a part. */
export async function inspect(scenes: Scenes, request: InspectRequest, task: Task): Promise<InspectReply> {
  const file = await scenes.ofFile(request.part, task);
  const node = await scenes.after(file, request.part, task);
  const { frame } = file.placement;
  switch (request.kind) {
    case 'pick':
      return pick(node, request, task);
    case 'extreme':
      return findExtreme(node.scene, request.field, request.extreme, task);
    case 'faultyCell':
      return nthFaultyCell(node.scene, request.fault, request.nth, task);
    case 'item':
      return factsOf(node, request.item, task);
    case 'itemMark':
      return itemMark(node.scene, request.item, request.field, frame, task);
    case 'groupMark':
      return groupMark(node, request.group, frame, task);
    case 'page':
      return pageOf(node, request, task);
    case 'rowPosition':
      return positionOf(node, request, task);
  }
}
