const RANGE = /^§?(\d{1,4})(?:[-–]§?(\d{1,4}))?$/;

/** The numbers of a list such as "1-3, 7"; undefined when it is no such list. */
export function readNumbers(list: string): number[] | undefined {
  const numbers = new Set<number>();
  for (const entry of list.replace(/\s*([-–])\s*/g, '$1').match(/[^\s,]+/g) ?? []) {
    const [, first, last = first] = RANGE.exec(entry) ?? [];
    if (!first || Number(last) < Number(first)) return undefined;
    for (let number = Number(first); number <= Number(last); number++) numbers.add(number);
  }
  return numbers.size > 0 ? [...numbers] : undefined;
}

/** Ascending numbers as such a list. */
export function writeNumbers(numbers: number[]): string {
  const runs: number[][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run?.at(-1) === number - 1) run.push(number);
    else runs.push([number]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0])).join(', ');
}
