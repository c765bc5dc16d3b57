import { decodeByteText, readByteText } from '../../formats/bytes/text';
import { INDEX_KINDS } from '../../formats/indexes/kinds';
import { indexAttributesOf, indexChildrenOf } from '../../formats/indexes/vocabulary';
import { isArrayTag, scanMarkup, type Tag } from '../../formats/xml/markup/scanner';
import { TREE_ARRAY_NAMES } from '../../formats/xml/trees/layout';
import { ARRAY_ROLES, attributesOf, CELL_ARRAY_NAMES, childrenOf, valuesOf } from '../../formats/xml/vocabulary';
import { sliceSource, type ByteSource } from '../../platform/byte-source';
import type { Completion, Suggestion } from './results';

const TAG_REACH = 2048;
/** The elements of an index that hold nothing. */
const LISTED = ['Piece', 'DataSet', 'PDataArray'];
const CELL_LISTS = ['Cells', 'Verts', 'Lines', 'Polys', 'Strips'];

/** What follows an element's name in a new start tag. */
const STARTERS: Partial<Record<string, string>> = {
  VTKFile: ' type="$1" version="1.0" byte_order="LittleEndian"',
  ImageData: ' WholeExtent="$1" Origin="${2:0 0 0}" Spacing="${3:1 1 1}"',
  RectilinearGrid: ' WholeExtent="$1"',
  StructuredGrid: ' WholeExtent="$1"',
  HyperTreeGrid: ' BranchFactor="${1:2}" TransposedRootIndexing="0" Dimensions="$2"',
  Tree: ' Index="$1" NumberOfLevels="$2" NumberOfVertices="$3"',
  DataArray: ' type="${1:Float64}" Name="$2" format="ascii"',
  Array: ' type="String" Name="$1" NumberOfTuples="$2" format="ascii"',
  AppendedData: ' encoding="${1:raw}"',
};

/** The attributes that give a piece its size in each kind of dataset. */
function pieceAttributes(dataset: string | undefined): readonly string[] {
  if (dataset === 'Table') return attributesOf('Piece', dataset);
  if (dataset === 'UnstructuredGrid') return ['NumberOfPoints', 'NumberOfCells'];
  return dataset === 'PolyData'
    ? ['NumberOfPoints', ...CELL_LISTS.slice(1).map((list) => `NumberOf${list}`)]
    : ['Extent'];
}

function tagsIn(source: ByteSource, start: number, end: number): Tag[] {
  const { tokens } = scanMarkup(sliceSource(source, start, end));
  return tokens.filter((token): token is Tag => token.kind !== 'text' && token.kind !== 'aside');
}

function openElements(source: ByteSource, end: number): string[] {
  const open: string[] = [];
  for (const { kind, name } of tagsIn(source, 0, end)) {
    if (kind === 'open') open.push(name);
    else if (kind === 'close' && open.includes(name)) open.length = open.lastIndexOf(name);
  }
  return open;
}

/** The names of the arrays in the section whose start tag lies at `start`. */
function arrayNames(source: ByteSource, start: number, section: string): string[] {
  const tags = tagsIn(source, start, source.size);
  const end = tags.findIndex(({ kind, name }) => kind === 'close' && name === section);
  return tags
    .slice(0, Math.max(0, end))
    .flatMap(({ name, text }) => (isArrayTag(name) ? (/\sName\s*=\s*"([^"]+)"/.exec(text)?.[1] ?? []) : []))
    .map(decodeByteText);
}

function indexTypeIn(open: readonly string[]): string | undefined {
  return INDEX_KINDS.find(({ type }) => type === open[1])?.type;
}

function elements(open: readonly string[], opening: string, isClosed: boolean): Suggestion[] {
  const parent = open.at(-1);
  const index = indexTypeIn(open);
  const names = !parent ? ['VTKFile'] : index ? indexChildrenOf(parent, index) : childrenOf(parent, open.at(-2));
  return names.map((name) => {
    if (index && LISTED.includes(name) && (name !== 'Piece' || index.startsWith('P'))) {
      const blanks = indexAttributesOf(name, index).filter((attribute) => !/^(group|name)$/.test(attribute));
      const entry = `${blanks.map((attribute, i) => ` ${attribute}="$${i + 1}"`).join('')}/>`;
      return { kind: 'element', label: name, snippet: opening + name + (isClosed ? '' : entry) };
    }
    const sizes = pieceAttributes(parent).map((attribute, i) => ` ${attribute}="\${${i + 1}:0}"`);
    const attributes = name === 'Piece' ? sizes.join('') : (STARTERS[name] ?? '');
    const rest = isClosed ? '' : `${attributes}>\n\t$0\n</${name}>`;
    return { kind: 'element', label: name, snippet: opening + name + rest };
  });
}

export function completeXml(source: ByteSource, cursor: number): Completion {
  const before = readByteText(source, Math.max(0, cursor - TAG_REACH), cursor);
  const tag = /<[^<>]*$/.exec(before)?.[0] ?? '';
  const restOfTag = /^[^<>]*>/.exec(readByteText(source, cursor, cursor + TAG_REACH))?.[0] ?? '';
  const open = openElements(source, cursor - tag.length);
  const parent = open.at(-1);
  const word = /\w*$/.exec(before)![0];
  const offer = (suggestions: Suggestion[], typed = word): Completion => ({ typed: typed.length, suggestions });
  if (/^(<\w*)?$/.test(tag)) return offer(elements(open, tag ? '' : '<', Boolean(tag && restOfTag)));
  if (/^<\/\w*$/.test(tag))
    return offer(parent ? [{ kind: 'element', label: parent, snippet: parent + (restOfTag ? '' : '>') }] : []);
  const element = /^<(\w+)\s/.exec(tag)?.[1] ?? '';
  const unfinished = tag.replace(/\w+\s*=\s*("[^"]*"|'[^']*')/g, '');
  const [, attribute, value] = /(\w+)\s*=\s*["']([^]*)$/.exec(unfinished) ?? [];
  if (attribute) {
    const labels = ARRAY_ROLES.includes(attribute)
      ? arrayNames(source, cursor - tag.length, element)
      : attribute === 'Name' && CELL_LISTS.includes(parent ?? '')
        ? CELL_ARRAY_NAMES.slice(0, parent === 'Cells' ? undefined : 2)
        : ((attribute === 'Name' ? TREE_ARRAY_NAMES.get(parent ?? '') : undefined) ?? valuesOf(element, attribute));
    return offer(
      labels.map((label) => ({ kind: 'value', label })),
      decodeByteText(value),
    );
  }
  const given = Array.from((tag + restOfTag).matchAll(/(\w+)\s*=/g), (match) => match[1]);
  const index = indexTypeIn([...open, element]);
  const names = index
    ? indexAttributesOf(element, index)
    : element === 'Piece'
      ? pieceAttributes(parent)
      : attributesOf(element);
  const missing = /\s\w*$/.test(tag) ? names.filter((name) => !given.includes(name)) : [];
  return offer(missing.map((label) => ({ kind: 'attribute', label, snippet: `${label}="$1"` })));
}
