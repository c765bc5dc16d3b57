import { withinTime } from '#time-limit';
import picomatch from 'picomatch/posix';
import SCHEMA from '../../../../schemas/layouts.schema.json';
import { LensError, messageOf } from '../../../data/errors';
import { isTooDeep, TOO_DEEP } from '../../../data/json-depth';
import { printable, quoted } from '../../../data/wording';
import { isInteger } from '../../arrays/element-types';
import { isLoop, itemsOf, type Entry, type Layout, type Layouts, type Size } from './layout';
import { schemaFault, type Schema } from '../../../data/schema-check';
import { formulaOf } from './sizes';

/** A layout file that may apply to a data file. */
export interface LayoutFile {
  readonly path: string;
  readonly text: string;
  /** The data file's path from the layout file's folder, with forward slashes. */
  readonly target: string;
  /** The user named it, so its only layout applies whatever its glob. */
  readonly isChosen?: boolean;
}

export interface LayoutChoice {
  readonly path: string;
  readonly layout?: Layout;
  /** Why the file cannot be used. */
  readonly fault?: string;
  /** What was assumed in reading Fortran source. */
  readonly notes?: readonly string[];
}

function checkEntries(entries: readonly Entry[], integers: Set<string>): void {
  const checkSize = (size: Size): void => {
    const unknown = size === '*' ? undefined : formulaOf(size).names.find((name) => !integers.has(name));
    if (unknown) throw new LensError(`${quoted(unknown)} is not the name of an earlier item that is one integer`);
  };
  for (const entry of entries) {
    if (isLoop(entry)) {
      checkSize(entry.repeat);
      if (entry.records.length === 0) throw new LensError('a loop needs at least one record');
      checkEntries(entry.records, integers);
      continue;
    }
    const items = itemsOf(entry);
    for (const [index, { name, type, shape = [] }] of items.entries()) {
      shape.forEach(checkSize);
      if (!type && items.length > 1) throw new LensError('each item of a record with several needs a "type"');
      if (shape.filter((size) => size === '*').length > Number(index === items.length - 1))
        throw new LensError('only the last item of a record may have a size of "*", and only one');
      if (name && type && isInteger(type) && shape.length === 0) integers.add(name.toLowerCase());
    }
  }
}

/** What the schema cannot say. */
export function checkLayout({ access, recordBytes, markerBytes, spacing = [], records = [] }: Layout): void {
  if (access === 'direct' && !recordBytes) throw new LensError('direct access needs "recordBytes"');
  if (access && access !== 'direct' && recordBytes) throw new LensError('"recordBytes" is for direct access only');
  if (markerBytes && (recordBytes || (access ?? 'sequential') !== 'sequential'))
    throw new LensError('"markerBytes" is for sequential access only');
  if (spacing.includes(0)) throw new LensError('a spacing cannot be 0');
  checkEntries(records, new Set());
}

/** Throws a `LensError` whose message is a clause. */
export function checkLayouts(value: unknown): Layouts {
  const version = (value as Partial<Record<string, unknown>> | null)?.version;
  if (typeof version === 'number' && version > 1)
    throw new LensError(`it is of version ${version}, which needs a newer VTK Lens`);
  const fault = schemaFault(value, SCHEMA as Schema);
  if (fault) throw new LensError(fault);
  for (const layout of (value as Layouts).layouts) {
    try {
      checkLayout(layout);
    } catch (error) {
      throw new LensError(`in the layout for ${quoted(layout.files!)}, ${messageOf(error)}`);
    }
  }
  return value as Layouts;
}

export function parseLayouts(text: string): Layouts {
  if (!text.trim()) throw new LensError('it is empty');
  if (isTooDeep(text)) throw new LensError(TOO_DEEP);
  try {
    return checkLayouts(JSON.parse(text));
  } catch (error) {
    throw error instanceof SyntaxError
      ? new LensError(`it is not valid JSON: ${printable(error.message, 200)}`)
      : error;
  }
}

const MILLISECONDS_FOR_A_GLOB = 500;

export function globMatches(glob: string, target: string): boolean {
  const path = glob.includes('/') ? target : target.slice(target.lastIndexOf('/') + 1);
  const matches = (): boolean => glob === path || picomatch(glob, { dot: true })(path);
  // A glob becomes a regular expression, which can take for ever to try its alternatives.
  if (!/[(+]|([*{][^*{]*){4}/.test(glob)) return matches();
  const late = (): Error => new LensError(`the glob ${quoted(glob)} takes too long to match. Use fewer wildcards`);
  return withinTime(MILLISECONDS_FOR_A_GLOB, matches, late);
}

/** Nothing if the file has no layout for its target. A broken file is not passed over. */
export function chooseLayout({ path, text, target, isChosen }: LayoutFile): LayoutChoice | undefined {
  try {
    const { layouts } = parseLayouts(text);
    const layout = layouts.find(({ files }) => (isChosen && layouts.length === 1) || globMatches(files!, target));
    if (layout) return { path, layout };
    return isChosen ? { path, fault: `none of its globs matches ${quoted(target)}` } : undefined;
  } catch (error) {
    return { path, fault: messageOf(error) };
  }
}
