import { InlayError } from "../base.ts";
import { ClosedPipe, type Host } from "../host/host.ts";
import { stopIfFatal } from "../job/job.ts";
import { runJob } from "../job/run.ts";
import type { ToolNames } from "./about.ts";
import { StderrReporter } from "./reporter.ts";
import { parseRequest } from "./request.ts";

/** Runs the native command line and gives the exit code. */
export function main(host: Host, toolNames: ToolNames = () => Promise.resolve([])): Promise<number> {
  return guard(host, async (reporter) => {
    const request = parseRequest(host.args, reporter.options);
    const { job, print, warningFlags, template, notice, warning, ansible } = request;
    if (print) {
      host.writeStdout(new TextEncoder().encode(await (await import("./about.ts")).about(print, toolNames)));
      return 0;
    }
    reporter.options.showsNames = true;
    if (warningFlags.length > 0) reporter.levelOf = (await import("./warning_flags.ts")).levelsOf(warningFlags);
    if (notice) reporter.notice(notice);
    if (warning) reporter.warn(warning);
    if (request.positionals) return (await import("./lint.ts")).runLint(request, host, reporter);
    if (ansible) (await import("../ansible/job.ts")).actAsAnsible(job, ansible);
    if (!template && job.tasks.length > 0 && host.isTerminal("stdin")) {
      reporter.notice("reading the template from the terminal: end it with Ctrl-D, or see inlay --help");
    }
    try {
      return await runJob(job, host, reporter);
    } catch (error) {
      if (error instanceof InlayError && !error.span) {
        // An error while finding advice must not hide the original error.
        const advice = await import("./advice.ts").then(({ adviceOn }) => adviceOn(error, job, host)).catch(() => {});
        error.hint = advice ?? error.hint;
      }
      throw error;
    }
  });
}

/** Runs a command so that whatever it throws becomes a report and an exit code, never a stack trace. */
export async function guard(
  host: Host,
  command: (reporter: StderrReporter) => Promise<number>,
  exitCodeOf: (error: InlayError) => number = ({ kind }) => kind === "usage" ? 2 : 1,
): Promise<number> {
  const reporter = new StderrReporter(host);
  try {
    const altered = host.alteredArgument();
    if (altered !== undefined) {
      throw new InlayError("usage", `argument ${altered + 1} is not UTF-8, and this runtime cannot keep its bytes`, {
        hint: "convert it to UTF-8, or use the slim executable",
      });
    }
    const code = await command(reporter);
    if (host.mayHaveLostStdout()) {
      reporter.warn({
        name: "lost-stdout",
        message: "the output is lost: stdout is closed, or is /dev/null",
        hint: "if that is meant, redirect it with > /dev/null, or give -q",
      });
    }
    stopIfFatal(reporter);
    return code;
  } catch (thrown) {
    // A closed stdout means that its reader has all that it wanted, as with `| head`.
    if (thrown instanceof ClosedPipe) return 0;
    const error = thrown instanceof InlayError ? thrown : unforeseen(thrown);
    reporter.error(error);
    return exitCodeOf(error);
  }
}

function unforeseen(cause: unknown): InlayError {
  const message = cause instanceof Error ? cause.message.split("\n")[0] : String(cause);
  return new InlayError("io", `unexpected failure: ${message}`, { cause, hint: "this may be a fault in inlay" });
}
