// Gives what a CellCutter gives on plain solids, on all cores.
import { typesAmong } from '../../data/cells/cell-dimensions';
import { FIXED_SIZE } from '../../data/cells/cell-types';
import type { Dataset, Mesh } from '../../data/dataset';
import type { Task } from '../../data/task';
import { ReusedArray } from '../../platform/reused-array';
import { Crew } from '../shared/crew';
import { cuttersWith, layOut } from '../shared/cutters';
import { requireListable, type EdgeCut } from '../shared/edge-cut';
import { FIRST_SOLID, LAST_SOLID } from './solid-cases';
import { partOf, slotsFor, SOLIDS_IN_A_PART, SOLIDS_KERNEL, type Level } from './solid-parts';

/** Cutting a solid takes as long as reading so many bytes. */
const COST_OF_A_SOLID = 100;
const REUSED = {
  ...{ wanted: new ReusedArray('Int32'), ends: new ReusedArray('Int32'), fractions: new ReusedArray('Float64') },
  ...{
    connectivity: new ReusedArray('Int32'),
    sourceCells: new ReusedArray('Int32'),
    offsets: new ReusedArray('Int32'),
  },
};

/** Whether all cells are linear solids whose type fixes their faces. */
export function hasOnlyPlainSolids(dataset: Dataset): dataset is Mesh & { kind: 'unstructured' } {
  if (dataset.kind !== 'unstructured' || dataset.patches) return false;
  return typesAmong(dataset.cells).every((type) => type >= FIRST_SOLID && type <= LAST_SOLID);
}

/** A point that several parts have keeps the number that the first gives it. */
function merged(parts: readonly Required<EdgeCut>[]): EdgeCut {
  const lengths = (name: keyof EdgeCut): number[] => parts.map((part) => part[name].length);
  const total = (name: keyof EdgeCut): number => lengths(name).reduce((sum, length) => sum + length, 0);
  const [points, cells, corners] = [total('fractions'), total('sourceCells'), total('connectivity')];
  requireListable(corners);
  const most = lengths('connectivity')
    .concat(lengths('ends'))
    .reduce((a, b) => Math.max(a, b), 0);
  const sizes = [4 * slotsFor(points), 8 * points, 8 * points, 4 * most, 4 * most, 2 * most];
  const [table, ends, fractions, first, second, newIds, end] = layOut(sizes);
  const cutters = cuttersWith(end);
  const { run, buffer } = cutters;
  const [connectivity, sourceCells, offsets] = [corners, cells, cells + 1].map((length) => new Int32Array(length));
  run.setEdges(table, slotsFor(points), ends, fractions);
  let [cell, corner] = [0, 0];
  for (const part of parts) {
    run.mergePoints(
      cutters.bring(part.ends, first),
      cutters.bring(part.fractions, second),
      part.fractions.length,
      newIds,
    );
    const [ids, stops] = [cutters.bring(part.connectivity, first), cutters.bring(part.offsets, second)];
    run.renumber(ids, part.connectivity.length, newIds, stops, part.offsets.length, corner);
    connectivity.set(new Int32Array(buffer, ids, part.connectivity.length), corner);
    offsets.set(new Int32Array(buffer, stops, part.offsets.length), cell + 1);
    sourceCells.set(part.sourceCells, cell);
    cell += part.sourceCells.length;
    corner += part.connectivity.length;
  }
  const count = run.countResult(0);
  return {
    ...{ connectivity, sourceCells, offsets },
    ends: new Int32Array(buffer, ends, 2 * count).slice(),
    fractions: new Float64Array(buffer, fractions, count).slice(),
  };
}

/** It throws `Declined` if WebAssembly cannot do that. */
export function cutSolids({ cells, points }: Mesh, own: Int32Array, rule: Level, task: Task): EdgeCut {
  const [crew, parts] = [
    new Crew(COST_OF_A_SOLID * own.length, task, 'Cutting cells'),
    Math.ceil(own.length / SOLIDS_IN_A_PART),
  ];
  // A cut crosses at most four edges of a tetrahedron, and all of a prism's. Room that is not written to takes no memory.
  const corners = Math.max(4, ...typesAmong(cells).map((type) => FIXED_SIZE[type]));
  const [crossings, solids] = [
    corners > 4 ? Math.ceil(1.5 * corners) : 4,
    parts * Math.min(own.length, SOLIDS_IN_A_PART),
  ];
  const [mostPoints, mostTriangles] = [solids * crossings, solids * (crossings - 2)];
  const room = {
    ends: crew.borrow(REUSED.ends, 2 * mostPoints),
    fractions: crew.borrow(REUSED.fractions, mostPoints),
    connectivity: crew.borrow(REUSED.connectivity, 3 * mostTriangles),
    sourceCells: crew.borrow(REUSED.sourceCells, mostTriangles),
    offsets: crew.borrow(REUSED.offsets, mostTriangles),
  };
  const [wanted, counts] = [crew.borrow(REUSED.wanted, own.length), crew.allocate('Int32', 3 * parts)];
  wanted.set(own);
  const { types, offsets, connectivity } = cells;
  crew.run(SOLIDS_KERNEL, { solids: { types, offsets, connectivity }, points, wanted, rule, room, counts }, parts);
  return merged(Array.from({ length: parts }, (_, part) => partOf({ room, counts }, part)));
}
