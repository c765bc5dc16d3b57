import { highestDimension } from '../../data/cells/cell-dimensions';
import { cellFaultOf } from '../../data/cells/cell-fault';
import { kindName } from '../../data/convert';
import type { Attributes } from '../../data/data-array';
import { cellCount, pointCount, type Dataset } from '../../data/dataset';
import { GHOST_ARRAY } from '../../data/ghosts';
import { PIECE_ARRAY } from '../../data/join-pieces';
import { BLOCK_ARRAY, FILE_CELL_ARRAY } from '../../data/viewer-arrays';
import { plural } from '../../data/wording';
import { groupBy } from '../../diagnostics/check';
import { attributesOn } from '../../filters/shared/named-arrays';
import type { ArraySummary, DataSummary, Field, Summary } from '../../protocol';
import type { Fault } from '../runs/reading';
import { fitsLattice } from '../volume/lattice';
import type { Scene } from './scene';
import { levelsOf } from './tree-depth';

/** Arrays that describe the mesh, and say little as colours. */
const BOOKKEEPING = /^(vtk[A-Z].*|normals?|t_?coords|texture ?coordinates)$/i;
const BOOKKEEPING_ROLES = ['Normals', 'TCoords', 'Tangents', 'GlobalIds', 'PedigreeIds'];

const IDS = /^(vtk_?)?(segment|fragment|region|rank|piece|block|material|process)(_?ids?)?$/i;

const LABELS: Partial<Record<string, string>> = { [PIECE_ARRAY]: 'Piece', [BLOCK_ARRAY]: 'Block' };
const MOST_FAULTY_FILES = 200;

export function summariseFaults(faults: readonly Fault[], ownPath: string | undefined): Pick<Summary, 'errors'> {
  if (faults.length === 0) return {};
  const [{ name, path, problem }] = faults;
  return {
    errors: {
      count: faults.length,
      repairable: faults.filter((fault) => fault.problem.repairTitle).length,
      first: { ...(path !== ownPath && { name, path }), message: problem.message, byte: problem.span.start },
      ...(faults.some(({ problem }) => cellFaultOf(problem)) && { hasInvalidCells: true }),
      canRepair: faults.some((fault) => fault.path === path && fault.problem.repairTitle),
      paths: [...new Set(faults.flatMap((fault) => (fault.path === ownPath ? [] : fault.path!)))].slice(
        0,
        MOST_FAULTY_FILES,
      ),
    },
  };
}

function colourable(on: Field['on'], { arrays, active }: Attributes): ArraySummary[] {
  // Filters use these up, so no drawn part carries them.
  const consumed = [GHOST_ARRAY, FILE_CELL_ARRAY, active.RationalWeights, active.HigherOrderDegrees];
  // Fragments are coloured by their `id`. Elsewhere that name mostly just counts the points or cells.
  const namesIds = (name: string): boolean =>
    IDS.test(name) || (name === 'id' && on === 'cell' && active.Scalars === name);
  return arrays
    .filter(({ name, type, tuples }) => type !== 'String' && tuples > 0 && !consumed.includes(name))
    .map(({ name, type, components, componentNames = [] }) => ({
      on,
      name,
      components,
      componentNames: Array.from(componentNames, (label) => label ?? ''),
      ...(components === 1 && type.includes('Int') && namesIds(name) && { holdsIds: true }),
    }));
}

/** An array that all blocks have comes before one that some lack. */
function defaultField(datasets: readonly Dataset[], all: readonly ArraySummary[]): Field | undefined {
  const hasRole = ({ on, name }: ArraySummary, role: string): boolean =>
    datasets.some((dataset) => attributesOn(dataset, on).active[role] === name);
  const choose = (arrays: readonly ArraySummary[]): ArraySummary | undefined =>
    arrays.find((array) => hasRole(array, 'Scalars')) ??
    arrays.find((array) => hasRole(array, 'Vectors')) ??
    arrays.find((array) => !BOOKKEEPING.test(array.name) && !BOOKKEEPING_ROLES.some((role) => hasRole(array, role)));
  const chosen = choose(all.filter(({ isPartial }) => !isPartial)) ?? choose(all) ?? all.find(({ label }) => label);
  return chosen && { on: chosen.on, name: chosen.name, component: 'magnitude' };
}

function arraysOf(datasets: readonly Dataset[]): ArraySummary[] {
  const filled = datasets.filter((dataset) => pointCount(dataset) + cellCount(dataset) > 0);
  const all = [
    ...filled.flatMap(({ pointData }) => colourable('point', pointData)),
    ...filled.flatMap(({ cellData }) => colourable('cell', cellData)),
  ];
  const arrays = groupBy(all, ({ on, name }) => `${on} ${name}`).map((copies) => {
    const widest = copies.reduce((a, b) => (b.components > a.components ? b : a));
    return { ...widest, ...(copies.length < filled.length && { isPartial: true }) };
  });
  const byBlock: ArraySummary = { on: 'cell', name: BLOCK_ARRAY, components: 1, componentNames: [], holdsIds: true };
  return [...arrays, ...(datasets.length > 1 && !arrays.some(({ name }) => name === BLOCK_ARRAY) ? [byBlock] : [])].map(
    (array) => (Object.hasOwn(LABELS, array.name) ? { ...array, label: LABELS[array.name] } : array),
  );
}

export function summariseData({ blocks, paths, drawables, placement }: Scene): DataSummary {
  const drawn = drawables.map((drawable) => drawable.drawn);
  const arrays = arraysOf(drawn);
  const sizes = blocks.map(({ dataset }, number) => ({
    path: paths[number],
    kind: kindName(dataset.kind),
    points: pointCount(dataset),
    cells: cellCount(dataset),
  }));
  return {
    kind: blocks.length === 1 ? sizes[0].kind : plural(blocks.length, 'block'),
    points: sizes.reduce((total, { points }) => total + points, 0),
    cells: sizes.reduce((total, { cells }) => total + cells, 0),
    ...placement,
    isPlanar: drawables.every(({ placement: { bounds, flatNormal } }) => !bounds || flatNormal),
    dimension: drawn.reduce((most, dataset) => Math.max(most, highestDimension(dataset)), 0),
    arrays,
    defaultField: defaultField(drawn, arrays),
    ...(fitsLattice(drawn) && { isVolume: true }),
    ...(blocks.length > 1 && { blocks: sizes }),
    ...(levelsOf(blocks) && { levels: levelsOf(blocks) }),
  };
}
