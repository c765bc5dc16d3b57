import { sliceSource, type ByteSource } from '../../platform/byte-source';
import { BinaryPayload, plainBytes } from '../payloads/binary-payload';
import { TextPayload } from '../payloads/text-payload';
import type { Role, StoredArray } from '../stored-array';
import { unescapeText } from './escapes';
import { storedType, stringForm } from './scan/scanner';
import { isOneOf, type Statement } from './scan/statement';
import { StringPayload } from './strings';
import { AXIS_KEYWORDS, LIST_KEYWORDS } from './vocabulary';

export interface LegacyArray extends StoredArray {
  readonly statement: Statement;
  readonly payload: TextPayload | BinaryPayload | StringPayload;
}

const FIXED: Partial<Record<string, readonly [name: string, role: Role]>> = {
  POINTS: ['Points', 'points'],
  BLANKING: ['Blanking', 'point'],
  OFFSETS: ['offsets', 'topology'],
  CONNECTIVITY: ['connectivity', 'topology'],
  CELL_TYPES: ['types', 'topology'],
  ...Object.fromEntries(LIST_KEYWORDS.map((keyword) => [keyword, ['cells', 'topology']])),
  ...Object.fromEntries(AXIS_KEYWORDS.map((keyword) => [keyword, [keyword[0], 'coordinates']])),
};

function roleOf({ keyword, section }: Statement): Role {
  if (keyword === 'LOOKUP_TABLE') return 'field';
  return section?.keyword === 'POINT_DATA' ? 'point' : section?.keyword === 'CELL_DATA' ? 'cell' : 'field';
}

function payloadOf(statement: Statement, source: ByteSource, isBinary: boolean): LegacyArray['payload'] {
  const { body } = statement;
  const type = storedType(statement, isBinary);
  if (type === 'String') return new StringPayload(source, body, stringForm(statement, isBinary));
  if (!isBinary) return new TextPayload(source, body, type ?? 'Float64');
  return new BinaryPayload('raw', body, plainBytes(sliceSource(source, body.start, body.end)), type ?? 'UInt8', false);
}

function factsOf(statement: Statement): [string, string][] {
  const table = statement.table?.name?.text;
  if (isOneOf(statement, LIST_KEYWORDS)) return [['Layout', 'for each cell, its number of points and then their ids']];
  return table && table !== 'default' ? [['Lookup table', unescapeText(table)]] : [];
}

export function describeArray(statement: Statement, source: ByteSource, isBinary: boolean): LegacyArray {
  const { keyword, fields, components, tuples, span, metadata } = statement;
  const [name, role] = FIXED[keyword] ?? [unescapeText(fields.name?.text ?? keyword), roleOf(statement)];
  return {
    ...{ name, role, components, tuples, statement },
    type: storedType(statement, isBinary),
    componentNames: metadata?.componentNames,
    declaration: { start: span.start, end: span.end },
    payload: payloadOf(statement, source, isBinary),
    facts: factsOf(statement),
  };
}
