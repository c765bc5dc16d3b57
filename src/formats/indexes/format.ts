import type { Format } from '../document';
import { INDEX_KINDS, SERIES_EXTENSION, XML_INDEX_EXTENSIONS } from './kinds';
import { SeriesIndex } from './series';
import { XmlIndex } from './xml-index';

const TYPES = INDEX_KINDS.map(({ type }) => type).join('|');
const MAIN_ELEMENT = new RegExp(`<\\s*VTKFile\\b[^]*<\\s*(${TYPES})\\b`, 'i');
const ROOT_TYPE = new RegExp(`<\\s*VTKFile\\b[^>]*\\stype\\s*=\\s*["']?(${TYPES})\\b`, 'i');
const SERIAL_ELEMENT = /<(UnstructuredGrid|PolyData|ImageData|RectilinearGrid|StructuredGrid)\b/;

export const XML_INDEX_FORMAT: Format<XmlIndex> = {
  extensions: XML_INDEX_EXTENSIONS,
  recognizes(head) {
    const [markup] = head.split('<AppendedData', 1);
    if (MAIN_ELEMENT.test(markup)) return true;
    return ROOT_TYPE.test(markup) && (!SERIAL_ELEMENT.test(markup) || /\sSource\s*=/.test(markup));
  },
  open: (source, _task, { place }) => new XmlIndex(source, place),
};

export const SERIES_FORMAT: Format<SeriesIndex> = {
  extensions: [SERIES_EXTENSION],
  recognizes: (head) => /^(\xef\xbb\xbf)?\s*\{[^]*"(file-series-version|files)"/.test(head),
  open: (source, _task, { place }) => new SeriesIndex(source, place),
};
