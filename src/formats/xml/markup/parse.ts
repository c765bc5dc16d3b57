import { XMLParser } from 'fast-xml-parser';
import { messageOf } from '../../../data/errors';
import { DEEPEST_NESTING } from '../../../data/limits';
import type { ByteSource } from '../../../platform/byte-source';
import type { XmlElement } from './element';
import { isNest, nestTags, spanOfItem, type Nest, type Nesting } from './nesting';
import { scanMarkup, type Scan } from './scanner';
import { isWellFormed, tidyTag, unescapeValue } from './tag-syntax';

export interface Markup extends Scan, Nesting {
  readonly root?: XmlElement;
}

/** A node of the parser's ordered output: its children under its name, and its attributes under `:@`. */
type ParsedNode = Record<string, ParsedNode[]> & { ':@'?: Record<string, string> } & Record<
    symbol,
    { startIndex: number }
  >;

const POSITION = XMLParser.getMetaDataSymbol() as unknown as symbol;

const PARSER = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  trimValues: false,
  processEntities: false,
  maxNestedTags: DEEPEST_NESTING,
});

/** The markup alone and well-formed, with the place in it of each start tag. */
class Skeleton {
  text = '';
  readonly nests = new Map<number, Nest>();

  add(nest: Nest, depth = 0): this {
    if (depth >= DEEPEST_NESTING) throw new Error(`elements are nested more than ${DEEPEST_NESTING} deep`);
    const { kind, name, text } = nest.tag;
    const tidy = tidyTag(text).text;
    this.nests.set(this.text.length, nest);
    this.text += isWellFormed(tidy) ? tidy : `<${name}${kind === 'empty' ? '/' : ''}>`;
    for (const item of nest.content) if (isNest(item)) this.add(item, depth + 1);
    if (kind === 'open') this.text += `</${name}>`;
    return this;
  }
}

function toElement(node: ParsedNode, skeleton: Skeleton, parent?: XmlElement): XmlElement {
  const nest = skeleton.nests.get(node[POSITION].startIndex)!;
  const attributes = new Map(
    Object.entries(node[':@'] ?? {}).map(([key, value]) => [key.slice(1), unescapeValue(value)]),
  );
  const children: XmlElement[] = [];
  const element = { name: nest.tag.name, attributes, children, parent, nest, span: spanOfItem(nest) };
  for (const child of node[Object.keys(node).find((key) => key !== ':@')!])
    children.push(toElement(child, skeleton, element));
  return element;
}

/** Parses what is left of a file once its values are cut out. Broken markup gives the tree that seems meant. */
export function parseMarkup(source: ByteSource): Markup {
  const scan = scanMarkup(source);
  const markup = { ...scan, ...nestTags(scan) };
  const outermost = markup.top.filter(isNest);
  const root = outermost.find((nest) => nest.tag.name === 'VTKFile') ?? outermost[0];
  if (!root || scan.failure) return markup;
  try {
    const skeleton = new Skeleton().add(root);
    return { ...markup, root: toElement((PARSER.parse(skeleton.text) as ParsedNode[])[0], skeleton) };
  } catch (error) {
    return { ...markup, failure: messageOf(error) };
  }
}
