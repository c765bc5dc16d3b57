/** What a compiler calls a file that was never opened by name. It is as often text. */
export function isUnitFileName(name: string): boolean {
  return /^fort\.\d+$/i.test(name);
}

export function isFortranFileName(name: string): boolean {
  return isUnitFileName(name) || /\.unf$/i.test(name);
}
