import { LensError } from '../../../data/errors';
import { quoted } from '../../../data/wording';
import { isComplex, isInteger, widthOf } from '../../arrays/element-types';
import { encodeText } from '../../bytes/text';
import type { FortranDocument } from '../fortran-document';
import type { Size } from '../layout/layout';
import { itemsIn, planReader, type Plan, type PlannedItem, type Step } from './plan';

const RESERVED = /^(unit|marker|place|round\d+|reader|char|allocated|iso_fortran_env|int(8|16|32|64)|real(32|64))$/i;
const LINE_WIDTH = 110;

/** Short pieces, with each byte outside printable ASCII as CHAR, so that no name can end the string or its line. */
function stringLiteral(text: string): string {
  const pieces = (text.match(/[ -~]{1,40}|[^ -~]/gu) ?? ['']).flatMap((piece) =>
    /^[ -~]*$/.test(piece)
      ? `'${piece.replaceAll("'", "''")}'`
      : Array.from(encodeText(piece), (byte) => `char(${byte})`),
  );
  return pieces.join(' // &\n    ');
}

function wrapped(start: string, list: readonly string[]): string[] {
  const lines = [start];
  for (const [index, entry] of list.entries()) {
    if (lines[lines.length - 1].length + entry.length > LINE_WIDTH) lines.push(`${lines.pop()} &`, '   ');
    lines[lines.length - 1] += ` ${entry}${index < list.length - 1 ? ',' : ''}`;
  }
  return lines;
}

const varies = (sizes: readonly Size[]): boolean => sizes.some((size) => typeof size === 'string');

function typeName({ type, shape }: PlannedItem): string {
  const bits = 8 * widthOf(type);
  if (type === 'String') return `character(len=${varies(shape) ? 1 : (shape[0] ?? 1)})`;
  if (isInteger(type) || type === 'Bytes') return `integer(int${bits})`;
  return isComplex(type) ? `complex(real${bits / 2})` : `real(real${bits})`;
}

/** The sizes as Fortran must declare them, whatever the order of the file. */
function ownSizes({ type, shape, order }: PlannedItem): Size[] {
  const sizes = type === 'String' && !varies(shape) ? shape.slice(1) : [...shape];
  return order === 'C' ? sizes.reverse() : sizes;
}

class FortranWriter {
  readonly declarations: string[] = [];
  readonly allocations: string[] = [];
  /** Markers are read by hand where a plain READ would need a compiler option, or cannot read a size first. */
  readonly isSequential: boolean;
  depth = 0;

  constructor(private readonly plan: Plan) {
    const items = itemsIn(plan.steps);
    const open = items.find(({ shape }) => shape.includes('*'));
    if (open)
      throw new LensError(
        `The size of ${quoted(open.name)} changes from record to record, and Fortran must know it first. Give it as an earlier integer.`,
      );
    const isPlain = plan.markerBytes === 4 && plan.offset === 0 && !items.some(({ shape }) => varies(shape));
    if (plan.hasSubrecords && !isPlain)
      throw new LensError('No plain READ can join the subrecords of this file. Use the Python code.');
    this.isSequential = plan.access === 'sequential' && isPlain;
  }

  /** `planes` has the variable and the count of each loop whose rounds are stacked, the innermost first. */
  lines(steps: readonly Step[], level: number, planes: readonly (readonly [string, number])[]): string[] {
    this.depth = Math.max(this.depth, level);
    return steps.flatMap((step) => {
      if (step.kind === 'read') return this.read(step.items, planes);
      const { rounds, isPlanes } = step;
      const variable = `round${level + 1}`;
      const isStacked =
        isPlanes && typeof rounds === 'number' && !itemsIn(step.steps).some(({ shape }) => varies(shape));
      const body = this.lines(step.steps, level + 1, isStacked ? [[variable, rounds], ...planes] : planes);
      const remark = isStacked ? [] : ['! Use this step here: the next one replaces it.'];
      return [`do ${variable} = 1, ${rounds}`, ...[...body, ...remark].map((line) => `  ${line}`), 'end do'];
    });
  }

  private read(items: readonly PlannedItem[], planes: readonly (readonly [string, number])[]): string[] {
    const { access, recordBytes } = this.plan;
    const marker = access === 'sequential' && !this.isSequential ? ['marker'] : [];
    const lines: string[] = [];
    let [start, list] = [access === 'direct' ? 'read(unit, pos=place)' : 'read(unit)', [...marker]];
    for (const item of items) {
      const own = ownSizes(item);
      const sizes = [...own, ...planes.map(([, rounds]) => rounds)];
      this.declare(item, sizes.length);
      const allocation = `allocate(${item.name}(${sizes.join(', ')}))`;
      if (varies(own)) {
        lines.push(...wrapped(start, list), `if (allocated(${item.name})) deallocate(${item.name})`, allocation);
        [start, list] = ['read(unit)', []];
      } else if (sizes.length > 0) this.allocations.push(allocation);
      const subscripts = [...own.map(() => ':'), ...planes.map(([variable]) => variable)];
      list.push(planes.length > 0 ? `${item.name}(${subscripts.join(', ')})` : item.name);
    }
    return [
      ...lines,
      ...wrapped(start, [...list, ...marker]),
      ...(access === 'direct' ? [`place = place + ${recordBytes}_int64`] : []),
    ];
  }

  private declare(item: PlannedItem, rank: number): void {
    const remarks = [
      item.type.startsWith('U') && 'unsigned in the file',
      item.order === 'C' && rank > 1 && 'its indices are reversed',
    ];
    const remark = remarks.filter(Boolean).join('; ');
    const entity =
      rank > 0 ? `, allocatable :: ${item.name}(${new Array<string>(rank).fill(':').join(', ')})` : ` :: ${item.name}`;
    this.declarations.push(typeName(item) + entity + (remark && ` ! ${remark}`));
  }
}

/** A program that reads this file. It needs no compiler option. */
export function fortranReader(document: FortranDocument, fileName: string): string {
  const plan = planReader(document, fileName, RESERVED);
  const { access, offset, markerBytes, isLittleEndian } = plan;
  const writer = new FortranWriter(plan);
  const body = writer.lines(plan.steps, 0, []);
  const lines = [
    'use iso_fortran_env',
    'implicit none',
    ...writer.declarations,
    `integer :: ${['unit', ...Array.from({ length: writer.depth }, (_, level) => `round${level + 1}`)].join(', ')}`,
    ...(access === 'sequential' && !writer.isSequential ? [`integer(int${8 * markerBytes}) :: marker`] : []),
    ...(access === 'direct'
      ? [`integer(int64) :: place = ${offset + 1}_int64 ! compilers disagree on the unit of RECL`]
      : []),
    '',
    ...writer.allocations,
    `open(newunit=unit, file=${stringLiteral(fileName)}, &`,
    `  access='${writer.isSequential ? 'sequential' : 'stream'}', form='unformatted', status='old', action='read', convert='${isLittleEndian ? 'little' : 'big'}_endian')`,
    ...(offset > 0 && access !== 'direct' ? [`read(unit, pos=${offset + 1}_int64)`] : []),
    ...body,
    'close(unit)',
  ];
  const remarks = plan.remarks.map((remark) => `! ${remark}`);
  return `${[...remarks, 'program reader', ...lines.map((line) => line && `  ${line}`), 'end program reader'].join('\n')}\n`;
}
