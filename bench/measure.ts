// Runs commands in turn and takes their times, peak memory and output.

export interface Contender {
  readonly name: string;
  readonly command: readonly string[];
  /** A shell redirection for its input. */
  readonly stdin?: string;
  readonly env?: Record<string, string>;
  /** It prints its own time in milliseconds on stderr. */
  readonly selfTimed?: boolean;
  /** Runs before each of its runs, untimed. */
  readonly before?: () => void;
}

export interface Measurement {
  readonly milliseconds: number;
  /** Absent without GNU time. */
  readonly megabytes: number | undefined;
  readonly output: string;
}

export function works(...[program, ...args]: string[]): boolean {
  try {
    return new Deno.Command(program, { args, stdin: "null" }).outputSync().success;
  } catch {
    return false;
  }
}

const GNU_TIME = works("/usr/bin/time", "-f", "%M", "true") ? ["/usr/bin/time", "-f", "%M", "-o", "peak.txt"] : [];

function runOnce(contender: Contender, folder: string, wrapper: string[], keep: boolean): number {
  const { name, command, stdin, env, selfTimed, before } = contender;
  const words = [...wrapper, ...command];
  const [program, ...args] = stdin || keep
    ? ["sh", "-c", `exec "$@" ${stdin ?? ""} ${keep ? "> output.txt" : ""}`, "sh", ...words]
    : words;
  before?.();
  const start = performance.now();
  const { success, stderr } = new Deno.Command(program, { args, env, cwd: folder, stdin: "null", stdout: "null" })
    .outputSync();
  const elapsed = performance.now() - start;
  const said = new TextDecoder().decode(stderr);
  if (!success) throw new Error(`${name} failed: ${said}`);
  return selfTimed ? Number(said) : elapsed;
}

/** One untimed run each gives memory and output and warms the caches. Taking turns then spreads any noise evenly. */
export function measure(contenders: readonly Contender[], folder: string, rounds: number): Measurement[] {
  const firsts = contenders.map((contender) => {
    runOnce(contender, folder, [], false);
    runOnce(contender, folder, GNU_TIME, true);
    const megabytes = GNU_TIME.length > 0 ? Number(Deno.readTextFileSync(`${folder}/peak.txt`)) / 1024 : undefined;
    return { megabytes, output: Deno.readTextFileSync(`${folder}/output.txt`) };
  });
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((contender, i) => samples[i].push(runOnce(contender, folder, [], false)));
  }
  return firsts.map((first, i) => ({ ...first, milliseconds: samples[i].sort((a, b) => a - b)[rounds >> 1] }));
}
