const LINE_WIDTH = 110;

/** JSON with each short object or list on one line, so that a record reads like its WRITE. */
export function formatLayouts(value: unknown, indent = ''): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => (isList ? '' : `${JSON.stringify(key)}: `) + formatLayouts(member, `${indent}  `));
  const line = isList ? `[${members.join(', ')}]` : members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
  if (indent.length > 4 && !line.includes('\n') && indent.length + line.length <= LINE_WIDTH) return line;
  const lines = members.map((member) => `\n${indent}  ${member}`).join(',');
  return `${isList ? '[' : '{'}${lines}\n${indent}${isList ? ']' : '}'}`;
}
