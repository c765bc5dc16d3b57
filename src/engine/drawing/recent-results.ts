/** Keeps the last few results. Only finished work is kept, so one viewer's cancel never fails another's request. */
export class RecentResults<T> {
  private readonly results = new Map<string, T>();

  constructor(private readonly limit: number) {}

  async get(key: string, compute: () => Promise<T>): Promise<T> {
    const result = this.results.has(key) ? (this.results.get(key) as T) : await compute();
    this.results.delete(key);
    this.results.set(key, result);
    if (this.results.size > this.limit) this.results.delete([...this.results.keys()][0]);
    return result;
  }
}
