import { XMLValidator } from 'fast-xml-parser';
import { printable, quoted } from '../../../data/wording';
import { insertAt, replace } from '../../../formats/bytes/edits';
import { decodeByteText, fromByteText, readByteText } from '../../../formats/bytes/text';
import { inlineSpan, type XmlArray } from '../../../formats/xml/arrays';
import type { XmlElement } from '../../../formats/xml/markup/element';
import { isNest, spanOfItem, type NestingFault } from '../../../formats/xml/markup/nesting';
import { isArrayTag, type Tag } from '../../../formats/xml/markup/scanner';
import { isPlainTag, tidyTag } from '../../../formats/xml/markup/tag-syntax';
import { lengthOf, spanAt, type ByteSource } from '../../../platform/byte-source';
import { error, groupBy, merge, mergeAlike, type Finding } from '../../check';
import type { XmlExamination } from '../dialect';
import { endTags, withLead } from '../lines';

const LONGEST_READ_TEXT = 1 << 20;

function tagFault(tag: Tag): Finding | undefined {
  if (isPlainTag(tag.text)) return undefined;
  const { text, complaint } = tidyTag(tag.text);
  const name = `<${tag.kind === 'close' ? '/' : ''}${printable(tag.name)}>`;
  if (complaint) {
    const repair = { title: 'Correct the tag', edits: [replace(tag.span, fromByteText(text))] };
    return error('xml-syntax', tag.span, `The tag ${name} ${complaint}.`, { repair });
  }
  // The validator wants a whole element.
  const element = tag.kind === 'close' ? `<${tag.name}>${text}` : tag.kind === 'open' ? `${text}</${tag.name}>` : text;
  const verdict = XMLValidator.validate(element);
  if (verdict === true) return undefined;
  return error(
    'xml-syntax',
    tag.span,
    `The tag ${name} is malformed: ${printable(decodeByteText(verdict.err.msg), 120)} Write each attribute as name="value".`,
    { isFinal: true },
  );
}

function commentFault(source: ByteSource, { span, text }: Tag): Finding | undefined {
  if (!text.startsWith('<!--') || lengthOf(span) > LONGEST_READ_TEXT) return undefined;
  const inner = { start: span.start + 4, end: span.end - 3 };
  const words = readByteText(source, inner.start, inner.end);
  if (!/--|-$/.test(words)) return undefined;
  const repair = { title: 'Part the hyphens', edits: [replace(inner, fromByteText(words.replace(/-(?=-|$)/g, '- ')))] };
  return error('xml-syntax', span, 'XML does not allow "--" within a comment. Put a blank between the hyphens.', {
    repair,
  });
}

export function checkTags({ document: { markup, source } }: XmlExamination): Finding[] {
  const findings = markup.tokens.flatMap((token) =>
    token.kind === 'text' ? [] : ((token.kind === 'aside' ? commentFault(source, token) : tagFault(token)) ?? []),
  );
  return groupBy(findings, ({ message }) => message.replace(/<[^>]*>|"[^"]*"/g, '')).map((group) => merge(group));
}

function nestingFault(source: ByteSource, fault: NestingFault): Finding {
  if (fault.kind === 'stray') {
    const repair = { title: 'Remove the tag', edits: [replace(withLead(source, fault.tag.span))] };
    return error(
      'xml-syntax',
      fault.tag.span,
      `</${printable(fault.tag.name)}> closes nothing: no such element is open here. Remove it, or add its start tag.`,
      { repair },
    );
  }
  const { tag, end, content } = fault.nest;
  const name = printable(tag.name);
  if (fault.kind === 'misspelt') {
    const repair = { title: 'Correct the end tag', edits: [replace(fault.tag.span, `</${tag.name}>`)] };
    return error(
      'xml-syntax',
      fault.tag.span,
      `<${name}> is closed by ${printable(fault.tag.text)}. The end tag must be </${name}>, in the same spelling and case.`,
      { repair },
    );
  }
  if (content.length === 0) {
    const repair = { title: 'End the tag with />', edits: [insertAt(tag.span.end - 1, '/')] };
    return error('xml-syntax', tag.span, `<${name}> is never closed. End the tag with "/>".`, { repair });
  }
  const repair = { title: 'Add the end tag', edits: [insertAt(end, endTags(source, [tag]))] };
  return error('xml-syntax', tag.span, `<${name}> is never closed. Add </${name}> after its content.`, { repair });
}

export function checkNesting({ document: { markup, source, storage } }: XmlExamination): Finding[] {
  if (markup.failure) {
    return [
      error(
        'xml-syntax',
        markup.top.find(isNest)?.tag.span ?? spanAt(0),
        `The XML cannot be parsed: ${printable(markup.failure)}.`,
        { isFinal: true },
      ),
    ];
  }
  const findings = markup.faults.map((fault) => nestingFault(source, fault));
  // The scan ends at appended data, so the root is left open, but nothing else may be.
  const [, ...inner] = storage.appended ? [] : markup.open;
  const appended = inner.pop();
  if (appended?.tag.name === 'AppendedData' && findings.length === 0) {
    const repair = {
      title: 'Close the elements before it',
      edits: [
        insertAt(withLead(source, appended.tag.span).start, endTags(source, inner.map(({ tag }) => tag).reverse())),
      ],
    };
    findings.push(
      error(
        'xml-syntax',
        appended.tag.span,
        `<AppendedData> stands inside <${printable(inner.at(-1)?.tag.name ?? '')}>. It belongs after the dataset.`,
        { repair },
      ),
    );
  }
  return mergeAlike(findings);
}

function strayText(source: ByteSource, element: XmlElement): Finding[] {
  if (isArrayTag(element.name)) return [];
  const own = element.nest.content.flatMap((item): Finding[] => {
    if (isNest(item) || item.kind !== 'text') return [];
    const text = readByteText(source, item.span.start, Math.min(item.span.end, item.span.start + LONGEST_READ_TEXT));
    // eslint-disable-next-line no-control-regex
    if (!/[\0-\x08\x0e-\x1f<]|&(?!#?\w+;)/.test(text)) return [];
    const message = text.includes('\0')
      ? 'NUL bytes stand between the tags, such as a string of fixed length is padded with. Trim the string before writing it.'
      : `${quoted(decodeByteText(text.slice(0, 40)))} stands between the tags, and is not valid XML. Remove it.`;
    return [error('xml-syntax', item.span, message, { repair: { title: 'Remove it', edits: [replace(item.span)] } })];
  });
  return [...own, ...element.children.flatMap((child) => strayText(source, child))];
}

/** VTK looks for inline values at the first ">" after the start of the tag, and reads on without parsing XML. */
function obstacle({ element, name }: XmlArray): Finding | undefined {
  const { tag, content } = element.nest;
  if (tag.text.indexOf('>') < tag.text.length - 1 && lengthOf(inlineSpan(element)) > 0) {
    const repair = {
      title: 'Write it as &gt;',
      edits: [replace(tag.span, fromByteText(tag.text.replace(/>(?!$)/g, '&gt;')))],
    };
    return error(
      'xml-syntax',
      tag.span,
      `VTK takes the ">" within the tag of ${quoted(name)} for the end of the tag. Write it as &gt;.`,
      { repair },
    );
  }
  const cdata = content.find(
    (item): item is Tag => !isNest(item) && item.kind === 'aside' && item.text.startsWith('<![CDATA['),
  );
  if (cdata) {
    const repair = {
      title: 'Remove the CDATA marks',
      edits: [replace(spanAt(cdata.span.start, 9)), replace(spanAt(cdata.span.end - 3, 3))],
    };
    return error(
      'xml-syntax',
      spanAt(cdata.span.start, 9),
      `VTK does not read the values of ${quoted(name)} from a CDATA section. Write them bare.`,
      { repair },
    );
  }
  const { end } = inlineSpan(element);
  const among = content
    .filter((item) => isNest(item) || item.kind !== 'text')
    .map(spanOfItem)
    .filter((span) => span.start < end);
  if (among.length === 0) return undefined;
  const repair = {
    title: 'Move it after the values',
    edits: [...among.map((span) => replace(span, ' ')), insertAt(end, ...among)],
  };
  return error(
    'xml-syntax',
    among[0],
    `A comment or an element stands among the values of ${quoted(name)}, and VTK stops reading at it. Move it after them.`,
    { repair },
  );
}

export function checkContent({ document: { root, source, arrays } }: XmlExamination): Finding[] {
  const obstacles = arrays.flatMap((array) => (array.isAppended ? [] : (obstacle(array) ?? [])));
  return mergeAlike([...(root ? strayText(source, root) : []), ...obstacles]);
}
