import { formatCount, listOf, plural, quoted } from '../../data/wording';
import { replace } from '../../formats/bytes/edits';
import { SECTIONS, type DeclaredRole } from '../../formats/indexes/declarations';
import type { XmlIndex } from '../../formats/indexes/xml-index';
import type { StoredArray } from '../../formats/stored-array';
import { attributeSpan, childNamed } from '../../formats/xml/markup/element';
import { setAttribute } from '../../formats/xml/markup/markup-edits';
import { error, groupBy, merge, warning, type Finding } from '../check';
import { nearestName } from '../../data/nearest-name';
import { withLead } from '../xml/lines';
import { declare, type Declaration } from './declarations';
import type { PieceLayout } from './piece-layouts';

function isData(role: string): role is 'point' | 'cell' {
  return role === 'point' || role === 'cell';
}

function arrayFor({ role, name, position }: Declaration, { document }: PieceLayout): StoredArray | undefined {
  const arrays = document.arrays.filter((array) => array.role === role);
  return isData(role) ? arrays.find((array) => array.name === name) : arrays.at(position);
}

function isEmpty({ document }: PieceLayout): boolean {
  return document.pieces.every(({ points }) => points === 0);
}

export function agrees(declaration: Declaration, piece: PieceLayout): boolean {
  const array = arrayFor(declaration, piece);
  if (!array) return !isData(declaration.role);
  return isEmpty(piece) || (array.type === declaration.type && array.components === declaration.components);
}

function namesOf(pieces: readonly PieceLayout[], total: number): string {
  if (pieces.length === total && total > 1) return `each of the ${formatCount(total)} pieces`;
  const more = pieces.length > 1 ? ` (like ${plural(pieces.length - 1, 'more piece')})` : '';
  return quoted(pieces[0].reference.path) + more;
}

function lacked(
  index: XmlIndex,
  declaration: Declaration,
  lacking: PieceLayout[],
  total: number,
  spare: string[],
): Finding {
  const { element, name, role } = declaration;
  const span = attributeSpan(element, 'Name');
  const cause = `<${element.parent!.name}> declares ${quoted(name)}, which ${namesOf(lacking, total)} lacks`;
  if (lacking.length < total) {
    const remedy = lacking.every(isEmpty)
      ? 'A piece with no points must still list every array, with no values.'
      : 'Write every array on every rank.';
    return error('piece-mismatch', span, `${cause}. ${remedy}`);
  }
  const meant = nearestName(name, spare);
  if (meant) {
    const repair = { title: 'Use the name that the pieces have', edits: [setAttribute(element, 'Name', meant)] };
    return error('piece-mismatch', span, `${cause}. It is named ${quoted(meant)} there.`, { repair });
  }
  const otherRole = role === 'point' ? 'cell' : 'point';
  const moved = arrayFor({ ...declaration, role: otherRole }, lacking[0]);
  const removal = replace(withLead(index.source, element.span));
  const repair = moved
    ? { title: `Move it to <${SECTIONS[otherRole]}>`, edits: [removal, declare(index, otherRole, [moved])] }
    : { title: 'Remove the declaration', edits: [removal] };
  const remedy = moved ? `It is ${otherRole} data there. ${repair.title}.` : 'Write the array, or remove this line.';
  return error('piece-mismatch', span, `${cause}. ${remedy}`, { repair });
}

function misdeclared(declaration: Declaration, differing: PieceLayout[], filled: number): Finding {
  const { element, name, type, components } = declaration;
  const arrays = differing.map((piece) => arrayFor(declaration, piece)!);
  const [held] = arrays;
  const isTypeWrong = held.type !== type;
  const [attribute, declared, found] = isTypeWrong
    ? ['type', `as ${type}`, `as ${held.type}`]
    : ['NumberOfComponents', `with ${plural(components, 'component')}`, `with ${held.components}`];
  const valueOf = (array: StoredArray): string | number | undefined => (isTypeWrong ? array.type : array.components);
  const isUnanimous = differing.length === filled && arrays.every((array) => valueOf(array) === valueOf(held));
  const title = `Set ${attribute}="${valueOf(held)}"`;
  const repair = isUnanimous ? { title, edits: [setAttribute(element, attribute, valueOf(held))] } : undefined;
  const message = `${quoted(name)} is declared ${declared}, but ${namesOf(differing, filled)} holds it ${found}. VTK copies the bytes as they are, and shows nonsense or crashes. ${isUnanimous ? title : 'Write it alike on every rank'}.`;
  return error('piece-mismatch', attributeSpan(element, attribute), message, { repair });
}

function spareArrays(role: DeclaredRole, declarations: readonly Declaration[], piece: PieceLayout): StoredArray[] {
  const declared = declarations.filter((declaration) => declaration.role === role);
  const arrays = piece.document.pieces.at(0)?.arrays.filter((array) => array.role === role && array.type) ?? [];
  if (!isData(role)) return declared.length > 0 ? [] : arrays.slice(0, role === 'points' ? 1 : 3);
  return arrays.filter((array) => !declared.some(({ name }) => name === array.name));
}

/** One finding for all the arrays that have one kind of fault in the same pieces. */
export function mismatches(index: XmlIndex, declarations: readonly Declaration[], pieces: PieceLayout[]): Finding[] {
  const filled = pieces.filter((piece) => !isEmpty(piece));
  const found = declarations.flatMap((declaration) => {
    const odd = pieces.filter((piece) => !agrees(declaration, piece));
    if (odd.length === 0) return [];
    const lacking = odd.filter((piece) => !arrayFor(declaration, piece));
    const spare = spareArrays(declaration.role, declarations, odd[0]).map(({ name }) => name);
    const finding =
      lacking.length > 0
        ? lacked(index, declaration, lacking, pieces.length, spare)
        : misdeclared(declaration, odd, filled.length);
    return [{ finding, name: declaration.name, key: `${lacking.length} ${finding.repair?.title.split('=')[0]}` }];
  });
  const groups = groupBy(found, ({ key, finding }) => (key.includes('Move') ? finding : key));
  return groups.map((group) => {
    const names = listOf(group.slice(1).map(({ name }) => quoted(name)));
    return merge(
      group.map(({ finding }) => finding),
      ` The like holds for ${names}.`,
    );
  });
}

/** What the pieces hold and the index does not announce. */
export function undeclared(index: XmlIndex, declarations: readonly Declaration[], pieces: PieceLayout[]): Finding[] {
  const sample = pieces.find((piece) => !isEmpty(piece));
  if (!sample) return [];
  return (Object.keys(SECTIONS) as DeclaredRole[]).flatMap((role): Finding[] => {
    const isInAll = (array: StoredArray): boolean =>
      pieces.every(({ document }) => document.arrays.some((other) => other.role === role && other.name === array.name));
    const arrays = spareArrays(role, declarations, sample).filter((array) => !isData(role) || isInAll(array));
    if (arrays.length === 0) return [];
    const { span } = (childNamed(index.main, SECTIONS[role]) ?? index.main!).nest.tag;
    const repair = { title: `Declare them in <${SECTIONS[role]}>`, edits: [declare(index, role, arrays)] };
    if (!isData(role)) {
      const message = `The index has no <${SECTIONS[role]}> that gives the type of the ${role}, so VTK reads nothing. Add one.`;
      return [error('missing-line', span, message, { repair: { ...repair, title: `Add <${SECTIONS[role]}>` } })];
    }
    const names = listOf(arrays.map(({ name }) => quoted(name)));
    const message = `The pieces hold ${names}, which VTK leaves out because the index does not declare ${arrays.length > 1 ? 'them' : 'it'}. Add a <PDataArray> for each to <${SECTIONS[role]}>.`;
    return [warning('piece-mismatch', span, message, { repair })];
  });
}
