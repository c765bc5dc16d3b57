import { rowsOf, slabsOf } from '../formats/hdf5/slabs';
import { nodesBelow } from '../formats/hdf5/tree';
import type { HdfFault } from '../formats/vtkhdf/fault';
import type { HdfDocument } from '../formats/vtkhdf/hdf-document';
import { planTime } from '../formats/vtkhdf/plan';
import { attempt, type BadCells, type Reading } from '../formats/vtkhdf/step';
import { linkFault, unreadable } from '../formats/vtkhdf/store';
import { describeCellFaults, oneBasedMessage } from './cells/cell-faults';
import { error, type Check, type Examination, type Finding } from './check';

type HdfExamination = Examination<HdfDocument>;

function cellFindings({ listing }: HdfDocument, bad: BadCells): Finding[] {
  const list = { ...bad, idsAt: listing.spanOf(bad.ids), typesAt: listing.spanOf(bad.types) };
  const oneBased = oneBasedMessage([list]);
  return (oneBased ? [error('one-based', list.idsAt, oneBased)] : describeCellFaults(list)).map((finding) => ({
    ...finding,
    message: bad.where ? `In ${bad.where}: ${finding.message}` : finding.message,
    blames: [bad.ids],
  }));
}

/** Every step and partition may repeat a fault, so each group or dataset is blamed once. */
class Findings {
  readonly all: Finding[] = [];
  private readonly blamed: Set<object>;

  constructor(private readonly examination: HdfExamination) {
    this.blamed = new Set(examination.blamed);
  }

  add(faults: readonly HdfFault[], badCells: readonly BadCells[] = []): this {
    const { document } = this.examination;
    for (const { code, node, message, isHarmless } of faults) {
      // A group can lack several things.
      const isNew =
        node?.kind === 'group' &&
        !this.examination.blamed.has(node) &&
        !this.all.some((found) => found.message === message);
      if (node && this.blamed.has(node) && !isNew) continue;
      const details = { severity: isHarmless ? 'warning' : 'error', blames: node ? [node] : [] } as const;
      this.all.push(error(code, document.listing.spanOf(node), message, details));
      if (node) this.blamed.add(node);
    }
    for (const bad of badCells) {
      if (!this.blamed.has(bad.ids)) this.all.push(...cellFindings(document, bad));
      this.blamed.add(bad.ids);
    }
    return this;
  }
}

/** The sizes of the first step, and of the last, which is where a writer that stopped leaves them wrong. */
async function checkLayout(examination: HdfExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const { top, schedule, faults } = await document.layout(task);
  const reading = document.newReading(task);
  for (const time of schedule ? new Set([schedule.times.at(0), schedule.times.at(-1)]) : []) {
    await planTime(reading, schedule!, time);
  }
  const links = (top ? nodesBelow(top) : []).flatMap((node) =>
    node.kind === 'link' && (node.isBroken || node.missingFile !== undefined) ? linkFault(node) : [],
  );
  return new Findings(examination).add([...faults, ...reading.faults, ...links]).all;
}

async function checkFirstStep(examination: HdfExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const { schedule } = await document.layout(task);
  if (!schedule) return [];
  const { faults, badCells } = await document.readStep(schedule, task);
  return new Findings(examination).add(faults, badCells).all;
}

async function unpackAll({ document, task, blamed }: HdfExamination, reading: Reading): Promise<void> {
  const { top } = await document.layout(task);
  for (const node of nodesBelow(top!)) {
    if (node.kind !== 'dataset' || blamed.has(node) || unreadable(node)) continue;
    await attempt(reading, async () => {
      for (const slab of slabsOf(node, rowsOf(node))) await document.store.read(node, slab, task);
    });
  }
}

async function checkEverything(examination: HdfExamination): Promise<Finding[]> {
  const { document, task } = examination;
  const { schedule } = await document.layout(task);
  if (!schedule) return [];
  const findings = new Findings(examination);
  for (const [index, time] of schedule.times.slice(1).entries()) {
    const reading = document.newReading({ report: () => task.report('Checking steps', index / schedule.times.length) });
    await (
      await planTime(reading, schedule, time)
    )();
    findings.add(reading.faults, reading.badCells);
  }
  const reading = document.newReading(task);
  await unpackAll(examination, reading);
  return findings.add(reading.faults).all;
}

/** The reader finds the faults as it goes. None has a repair: an HDF5 file cannot be mended by editing bytes. */
export const VTKHDF_CHECKS: readonly Check<HdfDocument>[] = [
  { depth: 'layout', run: checkLayout },
  { depth: 'cells', run: checkFirstStep },
  { depth: 'values', run: checkEverything },
];
