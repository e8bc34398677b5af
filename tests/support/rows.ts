// Tables of cases. Each row is reported by name, and one that fails does not hide the rest.

/** A longer input is cut short in a name. */
const MAX_NAME = 120;

type Check<Row> = (row: Row) => unknown;

/** A test for each row, named by `group` and the row's input. */
export function testRows<Row>(group: string, rows: readonly Row[], check: Check<Row>, options = {}): void {
  namesOf(rows).forEach((name, i) => Deno.test(`${group}: ${name}`, options, async () => void await check(rows[i])));
}

/** A step of `test` for each row, in order, for rows that share a server or a folder. */
export async function stepRows<Row>(test: Deno.TestContext, rows: readonly Row[], check: Check<Row>): Promise<void> {
  for (const [i, name] of namesOf(rows).entries()) await test.step(name, async () => void await check(rows[i]));
}

/** Each row's first cell, and as many more as it takes to tell the row from the others. */
function namesOf(rows: readonly unknown[]): string[] {
  const table = rows.map((row) => (Array.isArray(row) && row.length > 0 ? row : [row]).map(shown));
  return table.map((cells) => {
    let alike = table;
    const last = cells.findIndex((cell, i) => (alike = alike.filter((other) => other[i] === cell)).length === 1);
    return cells.slice(0, last < 0 ? undefined : last + 1).join(" · ");
  });
}

/** A cell on one line. */
function shown(cell: unknown): string {
  // A function or a syntax goes by its name.
  if (Object(cell).name) return shown(Object(cell).name);
  if (typeof cell === "function") return shown(`${cell}`.replace(/\s+/g, " "));
  const isPlain = typeof cell === "string" && /^(?! )\P{C}+(?<! )$/u.test(cell);
  const text = isPlain ? cell : Deno.inspect(cell, { breakLength: Infinity, strAbbreviateSize: MAX_NAME });
  return text.replace(/\n\s*/g, " ").slice(0, MAX_NAME).toWellFormed();
}
