// A program that does one thing with the host, for tests that need a real process on each runtime.
import { InlayError } from "../../src/errors.ts";
import { ClosedPipe, type Host, loadHost, type RunResult } from "../../src/host/host.ts";
import { writeOutputs } from "../../src/job/output/write.ts";

const encode = (text: string) => new TextEncoder().encode(text);
const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

function commands(host: Host): Record<string, (...args: string[]) => unknown> {
  const print = (value: unknown) => host.writeStdout(encode(`${JSON.stringify(value)}\n`));
  const end = ({ status, error }: RunResult) => {
    if (error) host.writeStderr(`${error.message}\n`);
    host.exit(status);
  };
  return {
    name: (...args) => print([host.invokedAs(), ...args]),
    env: (name) => print([host.env()?.get(name) ?? null, host.variable(name) ?? null, host.noColor]),
    stdinKind: () => print(host.stdinKind()),
    cat: (path) => host.writeStdout(host.readFile(host.realPath(path) && path)),
    count: (size) => host.writeStdout(encode(Array.from({ length: +size }, (_, i) => `${i}\n`).join(""))),
    write(...specs) {
      const outputs = specs.map((spec) => spec.split(":")).map(([path, size, mode]) => ({
        path,
        bytes: new Uint8Array(+size).fill(120),
        mode: mode ? parseInt(mode, 8) : undefined,
      }));
      writeOutputs(host, outputs, { makeParents: true });
    },
    killedWrite(path) {
      const kill = () => globalThis.process.kill(globalThis.process.pid, "SIGKILL");
      writeOutputs({ ...host, rename: kill }, [{ path, bytes: encode("new") }]);
    },
    run: async (command, ...args) => end(await host.run(command, args)),
    exec: async (command, ...args) => end(await host.replaceProcess(command, args)),
    async capture(script) {
      const env = new Map([["A", "1"]]);
      const { status, stdout, stderr } = await host.run("/bin/sh", ["-c", script], { capture: true, cwd: "/", env });
      print([status, decode(stdout), decode(stderr)]);
    },
    async watch(folder, wanted) {
      const seen = new Promise<() => void>((resolve) => {
        const stop = host.watch([folder], (path) => path === wanted && resolve(stop));
        stop.then(() => writeOutputs(host, [{ path: wanted, bytes: encode("new") }]));
      });
      (await seen)();
      print("seen");
    },
    async timed(kind) {
      const limit = await host.timeLimiter();
      const works = {
        value: () => "done",
        failure: () => host.readFile("none"),
        loop() {
          for (;;);
        },
        pattern: () => Array.from({ length: 1000 }, () => /(a+)+$/.test(`${"a".repeat(50)}b`)),
      };
      print(limit(kind === "loop" || kind === "pattern" ? 50 : 1e12, works[kind]));
    },
    canAsk: async () => print((await host.terminal())() !== undefined),
    ask: async (...kinds) => {
      const answers = [];
      for (const kind of kinds) answers.push((await host.terminal())()(`${kind}? `, kind === "hidden"));
      print(answers);
    },
    importFault: (path) => host.importModule(path).catch(({ file, line }) => print([host.paths.basename(file), line])),
    import: async (path) => print((await host.importModule(path)).value),
  };
}

loadHost().then(async (host) => {
  const [name, ...args] = host.args;
  try {
    await commands(host)[name](...args);
  } catch (error) {
    if (error instanceof ClosedPipe) host.exit(0);
    if (!(error instanceof InlayError)) throw error;
    host.writeStderr(`${error.kind}: ${error.message}\n`);
    host.exit(1);
  }
});
