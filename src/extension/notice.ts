/** A notification turns Markdown links into live ones, and a name from a file must not become one. */
export function plainNotice(text: string): string {
  return text.replaceAll('](', '] (');
}
