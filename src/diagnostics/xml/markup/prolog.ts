import { quoted } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { decodeByteText, decodeUtf8, fromByteText, lineEndOf, readByteText } from '../../../formats/bytes/text';
import type { Tag, Token } from '../../../formats/xml/markup/scanner';
import { spanAt, type ByteSource, type Span } from '../../../platform/byte-source';
import { error, merge, type Finding } from '../../check';
import type { XmlExamination } from '../dialect';

const SOUND_DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])1\.\d\1(\s+encoding\s*=\s*(["'])[\w.-]+\3)?(\s+standalone\s*=\s*(["'])(yes|no)\5)?\s*\?>$/;
const DECLARED_ENCODING = /(?<=encoding\s*=\s*["'])[^"']*/;

function declarationOf({ document }: XmlExamination): Tag | undefined {
  return document.markup.tokens.find(
    (token): token is Tag => token.kind === 'aside' && /^<\?\s*xml\b(?!-)/i.test(token.text),
  );
}

/** `room` holds `tokens`, of which comments are kept: after the declaration, if there is one. */
function beforeStart(source: ByteSource, room: Span, tokens: readonly Token[], declaration: Span | undefined): Finding {
  const comments = tokens.filter((token) => token.kind === 'aside' && token.text.startsWith('<!'));
  const lineEnd = lineEndOf(source);
  const edits = declaration
    ? [replace(room), insertAt(declaration.end, ...comments.flatMap(({ span }) => [lineEnd, span]))]
    : [replace(room, ...comments.flatMap(({ span }) => [span, lineEnd]))];
  const stranger = tokens.find((token) => !comments.includes(token))?.span;
  if (stranger) {
    const span = { start: stranger.start, end: Math.min(stranger.end, stranger.start + 60) };
    const message = `${quoted(decodeByteText(readByteText(source, span.start, span.end)))} stands before the start of the XML. Write nothing else to this file.`;
    return error('xml-syntax', span, message, { repair: { title: 'Remove what stands before the XML', edits } });
  }
  const [what, remedy, title] =
    comments.length > 0
      ? ['A comment', 'Write the comment after it', 'Move the comment after the declaration']
      : ['White space', `In Fortran, write(u,*) adds a blank: use the format '(A)'`, 'Remove the white space'];
  const message = `${what} stands before the declaration "<?xml", which must be the very first bytes of the file. ${remedy}.`;
  return error('xml-syntax', declaration!, message, { repair: { title, edits } });
}

/** What stands before the root element. */
export function checkProlog(examination: XmlExamination): Finding[] {
  const { source, root, markup } = examination.document;
  const declaration = declarationOf(examination);
  const start = readByteText(source, 0, 3) === '\xef\xbb\xbf' ? 3 : 0;
  const first =
    declaration && (!root || declaration.span.start < root.span.start) ? declaration.span : root?.nest.tag.span;
  if (!first) return [];
  const before = markup.tokens.filter(({ span }) => span.start < first.start);
  const isMisplaced = first === declaration?.span && first.start > start;
  if (isMisplaced || before.some(({ kind }) => kind === 'text'))
    return [beforeStart(source, { start, end: first.start }, before, isMisplaced ? first : undefined)];
  if (first !== declaration?.span || SOUND_DECLARATION.test(declaration.text)) return [];
  const encoding = /iso-8859-1/i.test(declaration.text) ? ' encoding="ISO-8859-1"' : '';
  const sound = `<?xml version="1.0"${encoding}?>`;
  const repair = { title: 'Correct the declaration', edits: [replace(first, sound)] };
  return [error('xml-syntax', first, `The XML declaration is malformed. Write ${sound}.`, { repair })];
}

/** Markup whose bytes are not in the encoding that it declares, or in one that VTK does not know. */
export function checkTextEncoding(examination: XmlExamination): Finding[] {
  const declaration = declarationOf(examination);
  const declared = declaration && DECLARED_ENCODING.exec(declaration.text);
  if (/^iso-8859-1$/i.test(declared?.[0] ?? '')) return [];
  const { source, markup } = examination.document;
  const isAscii = /^us-ascii$/i.test(declared?.[0] ?? '');
  const findings = markup.tokens.flatMap((token): Finding[] => {
    if (token.kind === 'text') return [];
    const text =
      token.kind === 'aside'
        ? readByteText(source, token.span.start, Math.min(token.span.end, token.span.start + (1 << 20)))
        : token.text;
    if (!/[\x80-\xff]/.test(text) || (!isAscii && decodeUtf8(fromByteText(text)) !== undefined)) return [];
    const word = quoted(decodeByteText(/[^\s"']*[\x80-\xff][^\s"']*/.exec(text)![0]));
    const repair = {
      title: 'Convert the text to UTF-8',
      edits: [replace(spanAt(token.span.start, text.length), decodeByteText(text))],
    };
    const message = `${word} is not ${isAscii ? 'ASCII' : 'UTF-8'}; it seems to be in a Western code page. Write the file in UTF-8.`;
    return [error('text-encoding', token.span, message, { repair })];
  });
  if (declaration && declared && !/^utf-8$/i.test(declared[0]) && (!isAscii || findings.length > 0)) {
    const span = spanAt(declaration.span.start + declared.index, declared[0].length);
    const message = `VTK cannot read this file under encoding=${quoted(declared[0])}. Write it in UTF-8, and declare that.`;
    findings.unshift(
      error('text-encoding', span, message, { repair: { title: 'Declare UTF-8', edits: [replace(span, 'UTF-8')] } }),
    );
  }
  return findings.length > 0 ? [merge(findings, '')] : [];
}
