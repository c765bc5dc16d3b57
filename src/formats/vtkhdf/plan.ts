import type { Block } from '../../data/dataset';
import { quoted } from '../../data/wording';
import { groupIn, numbersOf, type Group } from '../hdf5/tree';
import { planAmr } from './amr';
import { HdfFault, named } from './fault';
import { planGrid } from './grids';
import { COMPOSITE_TYPES, leavesOf, typeOf, type Leaf } from './leaves';
import { planMesh } from './meshes';
import { attempt, Step, stepTimes, type Reading } from './step';
import { planTable } from './table';
import { planTrees } from './trees';

/** Making a plan reads only counts and offsets, and proves that the sizes add up. Running it reads points and cells. */
export type Plan = () => Promise<Block[]>;

const PLANNERS = new Map<string, (step: Step) => Promise<Plan>>([
  ['UnstructuredGrid', (step): Promise<Plan> => planMesh(step, 'unstructured')],
  ['PolyData', (step): Promise<Plan> => planMesh(step, 'poly')],
  ['ImageData', (step): Promise<Plan> => planGrid(step, 'image')],
  ['RectilinearGrid', (step): Promise<Plan> => planGrid(step, 'rectilinear')],
  ['StructuredGrid', (step): Promise<Plan> => planGrid(step, 'structured')],
  ['OverlappingAMR', planAmr],
  ['HyperTreeGrid', planTrees],
  ['Table', planTable],
]);

const NEWEST_MAJOR_VERSION = 2;

/** The datasets of a file, each with the times of its steps. */
export interface Schedule {
  readonly leaves: readonly (Leaf & { readonly times: readonly number[] })[];
  /** Ascending. */
  readonly times: readonly number[];
}

function rootOf(top: Group, faults: HdfFault[]): Group {
  const root = groupIn(top, 'VTKHDF');
  if (!root) {
    const message = `This is an HDF5 file, but not VTKHDF: it has no group "VTKHDF" at its top. Convert it, or describe it in an XDMF file for ParaView.`;
    throw new HdfFault('signature', undefined, message);
  }
  const version = numbersOf(root, 'Version');
  if (version?.length !== 2) {
    faults.push(
      new HdfFault(
        'missing-line',
        root,
        `${named(root)} needs the attribute "Version": two integers, such as 2 and 2.`,
      ),
    );
  } else if (version[0] > NEWEST_MAJOR_VERSION) {
    const message = `The file is VTKHDF ${version.join('.')}. It is read as version ${NEWEST_MAJOR_VERSION}, which may be wrong.`;
    faults.push(new HdfFault('file-version', root, message, true));
  }
  return root;
}

export async function scheduleOf(reading: Reading, top: Group): Promise<Schedule> {
  const leaves: Schedule['leaves'][number][] = [];
  for (const leaf of leavesOf(rootOf(top, reading.faults), reading.faults)) {
    leaves.push({ ...leaf, times: await stepTimes(reading, leaf.group) });
  }
  return { leaves, times: [...new Set(leaves.flatMap(({ times }) => times))].sort((a, b) => a - b) };
}

/** The step at or before a time, or else the earliest. */
function stepAmongUnsorted(times: readonly number[], time: number): number {
  return times.reduce((best, own, index) => {
    const isBetter = times[best] > time ? own < times[best] : own > times[best] && own <= time;
    return isBetter ? index : best;
  }, 0);
}

function planStep(step: Step): Promise<Plan> {
  const { group } = step;
  const type = typeOf(group);
  const planner = PLANNERS.get(type ?? '');
  if (planner) return planner(step);
  const known = [...PLANNERS.keys(), ...(group.path === '/VTKHDF' ? COMPOSITE_TYPES : [])].join(', ');
  throw type === undefined
    ? new HdfFault('missing-line', group, `${named(group)} needs the attribute "Type": a string, one of ${known}.`)
    : new HdfFault('type-name', group, `${named(group)} has the type ${quoted(type)}. The types are ${known}.`);
}

/** A block that cannot be read leaves a fault in the reading, and does not hide the others. */
export async function planTime(reading: Reading, { leaves }: Schedule, time = -Infinity): Promise<Plan> {
  const plans: (Plan | undefined)[] = [];
  for (const { group, times } of leaves) {
    plans.push(
      await attempt(reading, () => planStep(new Step(reading, group, stepAmongUnsorted(times, time), times.length))),
    );
  }
  return async () => {
    const blocks: Block[] = [];
    for (const [index, { name, groups }] of leaves.entries()) {
      for (const block of (plans[index] && (await attempt(reading, plans[index]))) ?? []) {
        const path = block.name ? [...groups, ...(name ? [name] : []), ...(block.groups ?? [])] : groups;
        blocks.push({ ...block, name: block.name || name, groups: path });
      }
    }
    return blocks;
  };
}
