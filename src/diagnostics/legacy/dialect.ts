import type { Task } from '../../data/task';
import { insertAt, replace, type Edit } from '../../formats/bytes/edits';
import { lineEndOf } from '../../formats/bytes/text';
import type { LegacyArray } from '../../formats/legacy/arrays';
import type { LegacyDocument } from '../../formats/legacy/legacy-document';
import { nameOfType } from '../../formats/legacy/vocabulary';
import { BinaryPayload } from '../../formats/payloads/binary-payload';
import { TextPayload } from '../../formats/payloads/text-payload';
import type { Dialect } from '../dialect';
import { rewriteBinary, rewriteText, type ValueEdit } from '../rewrite-values';
import { tuplesWanted } from './evidence';
import { moveArrays, SECTION_NAMES } from './move-arrays';

type Change = ReturnType<Dialect<LegacyArray>['setComponents']>;

const KEYWORD_FOR: Partial<Record<number, string>> = { 3: 'VECTORS', 6: 'TENSORS6', 9: 'TENSORS' };

function setComponents(document: LegacyDocument, array: LegacyArray, components: number): Change {
  const { keyword, fields, first, span } = array.statement;
  const declare = (...edits: Edit[]): Change => ({ remedy: `Declare ${components} in its line`, edits });
  if (keyword === 'ARRAY') {
    const counts = { start: fields.components!.start, end: fields.count!.end };
    return declare(replace(counts, `${components} ${tuplesWanted(document, array)}`));
  }
  if (keyword === 'SCALARS' && !fields.components) return declare(insertAt(span.end, ` ${components}`));
  if (fields.components) {
    const isAllowed = keyword !== 'TEXTURE_COORDINATES' || components <= 3;
    return isAllowed ? declare(replace(fields.components, `${components}`)) : undefined;
  }
  // Two components under VECTORS or NORMALS lack their z.
  if (!/^(VECTORS|NORMALS|TENSORS)/.test(keyword) || (components === 2 && array.components === 3)) return undefined;
  const fitting = KEYWORD_FOR[components];
  if (fitting) return { remedy: `Declare it as ${fitting}`, edits: [replace(first, fitting)] };
  const table = insertAt(span.end, ` ${components}${lineEndOf(document.source)}LOOKUP_TABLE default`);
  return { remedy: 'Declare it as SCALARS', edits: [replace(first, 'SCALARS'), table] };
}

export async function rewriteValues({ payload }: LegacyArray, edit: ValueEdit, task: Task): Promise<Edit[]> {
  if (payload instanceof BinaryPayload) return [replace(payload.span, await rewriteBinary(payload, edit, task))];
  return payload instanceof TextPayload && edit !== 'swap' ? [replace(payload.span, rewriteText(payload, edit))] : [];
}

export function legacyDialect(document: LegacyDocument): Dialect<LegacyArray> {
  return {
    sectionName: (section) => SECTION_NAMES[section],
    typeName: nameOfType,
    setType: ({ statement: { fields } }, type) => (fields.type ? [replace(fields.type, nameOfType(type))] : []),
    setComponents: (array, components) => setComponents(document, array, components),
    move: (arrays, to) => moveArrays(document, arrays, to),
    async rewrite(changes, task): Promise<Edit[]> {
      const edits: Edit[] = [];
      for (const [array, edit] of changes) edits.push(...(await rewriteValues(array, edit, task)));
      return edits;
    },
  };
}
