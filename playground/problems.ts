/// <reference lib="dom" />
// The list of errors and warnings, each of which leads to its place.
import type { Editor } from "./editor.ts";
import type { Problem } from "./renderer.ts";

/** Drawing many more at each key would slow the typing. */
const MAX_LISTED = 100;

/** Fills `list`, and marks each problem in its editor. `editors` has the editor of each file, by the file's name. */
export function showProblems(
  list: HTMLElement,
  problems: readonly Problem[],
  editors: ReadonlyMap<string | undefined, Editor>,
): void {
  const listed = problems.slice(0, MAX_LISTED);
  for (const [name, editor] of editors) editor.mark(listed.filter(({ file, line }) => file === name && line));
  list.replaceChildren(...listed.map((problem) => itemOf(problem, editors.get(problem.file))));
  if (problems.length > MAX_LISTED) list.append(create("li", `and ${problems.length - MAX_LISTED} more`));
}

/** Such as "1 error, 2 warnings". */
export function countOf(problems: readonly Problem[]): string {
  const counts = ["error", "warning"].flatMap((word) => {
    const count = problems.filter(({ severity }) => severity === word).length;
    return count === 0 ? [] : `${count} ${word}${count === 1 ? "" : "s"}`;
  });
  return counts.join(", ") || "None";
}

function itemOf(problem: Problem, editor: Editor | undefined): HTMLElement {
  const { severity, name, message, hint, file, line, column, isFromLint } = problem;
  const item = create("li", "");
  item.className = severity;
  if (editor) {
    const place = create("button", line ? `${file}:${line}:${column}` : file!);
    place.onclick = () => editor.goTo(line, column);
    item.append(place, " ");
  }
  item.append(create("b", `${severity}:`), ` ${message}`);
  const labels = [...severity === "warning" ? [`-W${name}`] : [], ...isFromLint ? ["--lint"] : []];
  if (labels.length > 0) item.append(" ", create("code", `[${labels.join(", ")}]`));
  if (hint) item.append(create("p", hint));
  return item;
}

function create(tag: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent });
}
