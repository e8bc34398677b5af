// `deno task playground`: serves the page on loopback, or with `--output FILE` writes it there instead.
import { dirname, resolve } from "node:path";
import { flags, stop } from "../tools/build/steps.ts";
import { buildPage } from "./build.ts";

const { output, port = "8150" } = flags("output", "port");
if (!/^\d+$/.test(port) || Number(port) > 65535) stop("--port takes a number up to 65535, or 0 for any free port");

if (output === undefined) serve(buildPage());
else write(buildPage(), resolve(Deno.env.get("INIT_CWD") ?? ".", output));

function write(page: string, path: string): void {
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, page);
  } catch (error) {
    stop(`cannot write the page: ${(error as Error).message}`);
  }
  console.log(path);
}

function serve(page: string): void {
  const hostname = "127.0.0.1";
  const onListen = ({ port }: Deno.NetAddr) => console.log(`http://${hostname}:${port}/ (Ctrl+C stops it)`);
  try {
    Deno.serve({ hostname, port: Number(port), onListen }, ({ url }) => {
      if (new URL(url).pathname !== "/") return new Response("Not found\n", { status: 404 });
      return new Response(page, { headers: { "content-type": "text/html; charset=utf-8" } });
    });
  } catch (error) {
    stop(`cannot serve on port ${port}: ${(error as Error).message}; choose another with --port`);
  }
}
