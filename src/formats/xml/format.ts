import type { Format } from '../document';
import { XML_KINDS } from './kinds';
import { writeXml } from './write/write';
import { XmlDocument } from './xml-document';

export const XML_FORMAT: Format<XmlDocument> = {
  extensions: XML_KINDS.map(({ extension }) => extension),
  recognizes: (head) => /<\s*VTKFile\b/i.test(head),
  open: (source) => new XmlDocument(source),
  write: writeXml,
};
