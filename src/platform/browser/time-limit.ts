/** A browser cannot break off synchronous work, short of ending its worker. */
export function withinTime<T>(_milliseconds: number, work: () => T): T {
  return work();
}
