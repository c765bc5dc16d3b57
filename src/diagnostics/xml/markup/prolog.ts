import { quoted } from '../../../data/wording';
import { replace } from '../../../formats/bytes/edits';
import { decodeByteText, decodeUtf8, fromByteText, readByteText } from '../../../formats/bytes/text';
import type { Tag } from '../../../formats/xml/markup/scanner';
import { spanAt } from '../../../platform/byte-source';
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

/** What stands before the root element. */
export function checkProlog(examination: XmlExamination): Finding[] {
  const { source, root, markup } = examination.document;
  const declaration = declarationOf(examination);
  const start = readByteText(source, 0, 3) === '\xef\xbb\xbf' ? 3 : 0;
  const first =
    declaration && (!root || declaration.span.start < root.span.start) ? declaration.span : root?.nest.tag.span;
  if (!first) return [];
  const hasText = markup.tokens.some(({ kind, span }) => kind === 'text' && span.start < first.start);
  if (hasText || (first === declaration?.span && first.start > start)) {
    const before = readByteText(source, start, Math.min(first.start, start + 60));
    const message = before.trim()
      ? `${quoted(decodeByteText(before.trim()))} stands before the start of the XML. Write nothing else to this file.`
      : `White space stands before "<?xml", which must be the very first bytes of the file. In Fortran, write(u,*) adds a blank: use the format '(A)'.`;
    const repair = { title: 'Remove what stands before it', edits: [replace({ start, end: first.start })] };
    return [error('xml-syntax', before.trim() ? spanAt(start, before.length) : first, message, { repair })];
  }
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
