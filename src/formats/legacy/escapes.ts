import { decodeByteText, encodeText, toByteText } from '../bytes/text';

/** Takes one character for each byte, as the file has them. */
export function unescapeText(written: string): string {
  return decodeByteText(
    written.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  );
}

/** A name or a string as one word of printable ASCII. */
export function escapeText(text: string): string {
  return toByteText(encodeText(text)).replace(
    /[^!-~]|["%]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}
