// A job's uses of the origin of each line: --line-markers, --blame, and the note on a failure of --validate.
import type { InlayError, Source } from "../../base.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Variables } from "../../engine/settings.ts";
import { withLineMarkers } from "../../source_map/line_markers.ts";
import { blame } from "../../source_map/lines.ts";
import { joined, type Traced, Tracer } from "../../source_map/tracker.ts";
import type { Job } from "../job.ts";

export class Origins {
  readonly #tracers = new Map<Engine, Tracer>();

  constructor(readonly job: Job) {}

  render(engine: Engine, source: Source, data: Variables): Traced {
    if (!this.#tracers.has(engine)) this.#tracers.set(engine, new Tracer(engine.settings));
    return this.#tracers.get(engine)!.render(source, data);
  }

  /** Joins the `parts` of one output, and formats them for `--blame` or `--line-markers`. */
  shown(parts: readonly Traced[]): string {
    return (this.job.blame ? blame : withLineMarkers)(joined(parts));
  }

  /**
   * Adds a note to an error in `text`, with the template line that wrote it. Renders again, so sound runs need no
   * tracing.
   */
  explain(error: InlayError, text: string, engine: Engine, source: Source, data: Variables): void {
    if (error.line === undefined || engine.settings.syntax.name === "handlebars") return;
    const again = this.render(engine, source, data);
    // A random value may have changed the number of lines, and the origin is then unknown.
    const origin = again.text.split("\n").length === text.split("\n").length &&
      (again.origins[error.line - 1] ?? again.origins.at(-1));
    if (origin) error.notes.push({ text: "that line was written at", span: origin });
  }
}
