import type { Description } from './describe';
import { fixtureCases } from './fixtures';

/** Files that VTK wrote, all of which hold the same data. */
export interface XmlCase {
  files: string[];
  holds: Description;
  isUnreadableByVtk?: boolean;
  time?: number;
  times?: number[];
}

export const XML_CASES = fixtureCases<XmlCase>('xml-files.json');
