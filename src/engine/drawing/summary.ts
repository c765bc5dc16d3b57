import { kindName } from '../../data/convert';
import type { Attributes } from '../../data/data-array';
import { cellCount, pointCount, type Dataset } from '../../data/dataset';
import { GHOST_ARRAY } from '../../data/ghosts';
import type { Problem } from '../../diagnostics/problem';
import type { ArraySummary, DataSummary, Field, Summary } from '../../protocol';
import type { Drawable } from './drawable';

/** Arrays that describe the mesh, and say little as colours. */
const BOOKKEEPING = /^(vtk[A-Z].*|normals?|t_?coords|texture ?coordinates)$/i;
const BOOKKEEPING_ROLES = ['Normals', 'TCoords', 'Tangents', 'GlobalIds', 'PedigreeIds'];

export function summariseProblems(problems: readonly Problem[]): Pick<Summary, 'errors' | 'canRepair'> {
  const isRepairable = (problem: Problem): boolean => problem.repairTitle !== undefined;
  const errors = problems.filter(({ severity }) => severity === 'error');
  const canRepair = problems.some(isRepairable);
  if (errors.length === 0) return { canRepair };
  const [{ message, span }] = errors;
  const repairable = errors.filter(isRepairable).length;
  return { canRepair, errors: { count: errors.length, repairable, firstMessage: message, firstByte: span.start } };
}

function colourable(on: Field['on'], { arrays, active }: Attributes): ArraySummary[] {
  // Filters use these up, so no drawn part carries them.
  const consumed = [GHOST_ARRAY, active.RationalWeights, active.HigherOrderDegrees];
  return arrays
    .filter(({ name, type, tuples }) => type !== 'String' && tuples > 0 && !consumed.includes(name))
    .map(({ name, components, componentNames = [] }) => ({
      on,
      name,
      components,
      componentNames: Array.from(componentNames, (label) => label ?? ''),
    }));
}

function defaultField(dataset: Dataset, arrays: readonly ArraySummary[]): Field | undefined {
  const hasRole = ({ on, name }: ArraySummary, role: string): boolean =>
    (on === 'point' ? dataset.pointData : dataset.cellData).active[role] === name;
  const chosen =
    arrays.find((array) => hasRole(array, 'Scalars')) ??
    arrays.find((array) => hasRole(array, 'Vectors')) ??
    arrays.find((array) => !BOOKKEEPING.test(array.name) && !BOOKKEEPING_ROLES.some((role) => hasRole(array, role)));
  return chosen && { on: chosen.on, name: chosen.name, component: 'magnitude' };
}

export function summariseData({ dataset, drawn, placement }: Drawable): DataSummary {
  const arrays = [...colourable('point', drawn.pointData), ...colourable('cell', drawn.cellData)];
  return {
    kind: kindName(dataset.kind),
    points: pointCount(dataset),
    cells: cellCount(dataset),
    ...placement,
    arrays,
    defaultField: defaultField(drawn, arrays),
  };
}
