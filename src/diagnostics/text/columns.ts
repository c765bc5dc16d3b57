/** Right-aligned fields of one width, cut apart where a number fills its field; nothing if the text is not that. */
function splitAtWidth(lines: readonly string[], width: number): string | undefined {
  const field = new RegExp(`.{${width}}`, 'g');
  const split: string[] = [];
  for (const line of lines) {
    // Fields are counted from the right, since the blanks before the first may be an indent.
    const content = line.trim();
    const lead = content.length % width;
    const fields = [content.slice(0, lead), ...(content.slice(lead).match(field) ?? [])];
    if (!fields.every((text, i) => /^ *-?(0|[1-9]\d*)$/.test(text) || (i === 0 && text === ''))) return undefined;
    const joined = fields.reduce((text, next) =>
      /\d$/.test(text) && /^\d/.test(next) ? `${text} ${next}` : text + next,
    );
    split.push(line.replace(content, joined));
  }
  return split.join('\n');
}

/** Integers that filled their fields and ran together, cut apart so that there are `count` of them. */
export function splitColumns(text: string, count: number): { text: string; width: number } | undefined {
  const lines = text.split('\n');
  for (let width = 2; width <= 12; width++) {
    const split = splitAtWidth(lines, width);
    if (split !== undefined && split.trim().split(/\s+/).length === count) return { text: split, width };
  }
  return undefined;
}
