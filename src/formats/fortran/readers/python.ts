import { dtypeOf } from '../../arrays/element-types';
import type { FortranDocument } from '../fortran-document';
import type { Size } from '../layout/layout';
import { itemsIn, planReader, type Plan, type PlannedItem, type Step } from './plan';

const RESERVED =
  /^(and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|None|True|False|np|io|f|int|abs|open|range|take|record|read_record|FortranFile)$/;

const TAKE = `def take(source, dtype, shape=(), order="F"):
    size = -1 if -1 in shape else np.dtype(dtype).itemsize * int(np.prod(shape))
    return np.frombuffer(source.read(size), dtype).reshape(shape, order=order)[()]`;

function readRecord({ markerBytes, isLittleEndian }: Plan): string {
  return `def read_record(f):
    """SciPy's FortranFile does not join subrecords."""
    parts = []
    while True:
        length = int.from_bytes(f.read(${markerBytes}), "${isLittleEndian ? 'little' : 'big'}", signed=True)
        parts.append(f.read(abs(length)))
        f.read(${markerBytes})
        if length >= 0:
            return b"".join(parts)`;
}

/** With every character outside printable ASCII as an escape, so that no name can end the string or its line. */
function stringLiteral(text: string): string {
  const escaped = text.replace(/[^ -~]|["\\]/gu, (character) => {
    const code = character.codePointAt(0)!.toString(16);
    return code.length <= 2 ? `\\x${code.padStart(2, '0')}` : `\\U${code.padStart(8, '0')}`;
  });
  return `"${escaped}"`;
}

function sizeText(size: Size): string {
  return size === '*'
    ? '-1'
    : String(size)
        .replaceAll('/', '//')
        .replace(/[a-z]\w*/gi, 'int($&)');
}

class PythonWriter {
  usesTake = false;
  readonly usesScipy: boolean;

  constructor(private readonly plan: Plan) {
    this.usesScipy = plan.access === 'sequential' && !plan.hasSubrecords;
  }

  /** In a loop, each value also goes into a list, one for each level. */
  lines(steps: readonly Step[], depth: number): string[] {
    return steps.flatMap((step) => {
      const items = step.kind === 'read' ? step.items : itemsIn(step.steps);
      const keep = depth > 0 ? items.map(({ name }) => `_${name}_${depth}.append(${name})`) : [];
      if (step.kind === 'read') return [...this.read(items), ...keep];
      const gathered = ({ name, shape, order }: PlannedItem): string => {
        const list = `_${name}_${depth + 1}`;
        const isStacked = step.isPlanes && shape.every((size) => typeof size === 'number');
        return isStacked ? `np.stack(${list}, axis=${order === 'F' ? -1 : 0})` : `${list}  # one for each step`;
      };
      return [
        ...items.map(({ name }) => `_${name}_${depth + 1} = []`),
        `for _ in range(${sizeText(step.rounds)}):`,
        ...this.lines(step.steps, depth + 1).map((line) => `    ${line}`),
        ...items.map((item) => `${item.name} = ${gathered(item)}`),
        ...keep,
      ];
    });
  }

  private read(items: readonly PlannedItem[]): string[] {
    const { access, recordBytes } = this.plan;
    const content =
      access === 'direct' ? `f.read(${recordBytes})` : this.usesScipy ? 'f.read_record("u1")' : 'read_record(f)';
    if (items.length === 0) return [access === 'stream' ? 'pass' : `${content}  # an empty record`];
    if (items.length === 1 && this.usesScipy && items[0].shape[0] !== '*') {
      const { dtype, shape, order } = this.formOf(items[0]);
      const shaped =
        shape.length === 0 ? '[0]' : shape.length === 1 ? '' : `.reshape((${shape.join(', ')}), order="${order}")`;
      return [`${items[0].name} = f.read_record(${dtype})${shaped}`];
    }
    this.usesTake = true;
    const takes = items.map((item) => {
      const { dtype, shape, order } = this.formOf(item);
      const rest =
        shape.length === 0
          ? ''
          : `, (${shape.join(', ')}${shape.length === 1 ? ',' : ''})${order === 'C' ? ', "C"' : ''}`;
      return `${item.name} = take(${access === 'stream' ? 'f' : 'record'}, ${dtype}${rest})`;
    });
    return access === 'stream' ? takes : [`record = io.BytesIO(${content})`, ...takes];
  }

  private formOf({ type, shape, order }: PlannedItem): { dtype: string; shape: string[]; order: string } {
    const [length = 1, ...rest] = shape;
    if (type !== 'String' || length === '*')
      return {
        dtype: `"${type === 'String' ? 'S1' : dtypeOf(type, this.plan.isLittleEndian)}"`,
        shape: shape.map(sizeText),
        order,
      };
    return {
      dtype: typeof length === 'number' ? `"S${length}"` : `"S%d" % (${sizeText(length)})`,
      shape: rest.map(sizeText),
      order,
    };
  }
}

/** A script that reads this file into NumPy arrays. */
export function pythonReader(document: FortranDocument, fileName: string): string {
  const plan = planReader(document, fileName, RESERVED);
  const writer = new PythonWriter(plan);
  const body = writer.lines(plan.steps, 0);
  const { usesScipy, usesTake } = writer;
  const [name, marker] = [stringLiteral(fileName), `"${plan.isLittleEndian ? '<' : '>'}u${plan.markerBytes}"`];
  const opening =
    usesScipy && plan.offset === 0
      ? [`with FortranFile(${name}, "r", header_dtype=${marker}) as f:`]
      : [
          `with open(${name}, "rb") as f:`,
          ...(plan.offset > 0 ? [`    f.seek(${plan.offset})`] : []),
          ...(usesScipy ? [`    f = FortranFile(f, "r", header_dtype=${marker})`] : []),
        ];
  const imports = [
    ...plan.remarks.map((remark) => `# ${remark}`),
    ...(usesTake && plan.access !== 'stream' ? ['import io'] : []),
    'import numpy as np',
    ...(usesScipy ? ['from scipy.io import FortranFile'] : []),
  ];
  const helpers = [...(plan.hasSubrecords ? [readRecord(plan)] : []), ...(usesTake ? [TAKE] : [])];
  return `${[imports.join('\n'), ...helpers, [...opening, ...body.map((line) => `    ${line}`)].join('\n')].join('\n\n')}\n`;
}
