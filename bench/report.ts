export function heading(text: string): void {
  console.log(`\n## ${text}\n`);
}

export function table(rows: (string | number)[][]): void {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  for (const row of cells)
    console.log(row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join('   '));
  console.log();
}

export const seconds = (milliseconds: number): string =>
  `${(milliseconds / 1000).toFixed(milliseconds < 100 ? 3 : 2)} s`;
export const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

export function ratio(label: string, value: number, target?: { least: number } | { most: number }): void {
  const isMet = !target || ('least' in target ? value >= target.least : value <= target.most);
  const goal = target && ('least' in target ? `at least ${target.least}` : `at most ${target.most}`);
  console.log(`${label}: ${value.toFixed(2)}${goal ? ` (target ${goal}: ${isMet ? 'met' : 'MISSED'})` : ''}`);
}

export const median = (values: number[]): number => values.toSorted((p, q) => p - q)[values.length >> 1];

export async function timed<Result>(work: () => Result | Promise<Result>): Promise<{ result: Result; ms: number }> {
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}
