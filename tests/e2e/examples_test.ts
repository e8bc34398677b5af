import assert from "node:assert/strict";
import { EXECUTABLE, failed, hasProgram, printed, ROOT, Scratch, until } from "../support/command.ts";

async function copyOf(example: string): Promise<Scratch> {
  const scratch = new Scratch();
  assert.deepEqual(await scratch.run(["cp", "-R", `${ROOT}examples/${example}/.`, "."]), printed(""));
  return scratch;
}

Deno.test("the nginx example renders as `deno task example` runs it", async () => {
  using scratch = await copyOf("nginx");
  const { example } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`)).tasks;
  assert.deepEqual(
    await scratch.inlay(example.split("cli.ts ")[1].split(" "), { permissions: ["-R"] }),
    printed(`# shop (production): made from nginx.conf.j2, do not edit
worker_processes 4;

events {
    worker_connections 512;
}

http {
    client_max_body_size 2m;

    upstream app {
        server 192.0.2.11:9000;
        server 192.0.2.12:9000 backup;
    }

    server {
        listen 127.0.0.1:443 ssl;
        server_name shop.example.org www.example.org;
        ssl_certificate /etc/tls/shop.pem;
        ssl_certificate_key /etc/tls/shop.key;
        ssl_protocols TLSv1.2 TLSv1.3;

        location / {
            proxy_pass http://app;
            proxy_set_header Host $host;
            proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
            proxy_set_header X-Database pg1;
        }
    }
}
`),
  );
});

Deno.test("the Makefile rebuilds what a change touches and no more", { ignore: !hasProgram("make") }, async () => {
  using scratch = await copyOf("make");
  const recipe = (name: string) =>
    `inlay -I partials templates/${name}.j2 values.yaml -o build/${name} -M build/${name}.d\n`;
  const [web, worker] = [recipe("web.ini"), recipe("worker.ini")];
  // Everything is made old first, so that nothing rests on how finely the file system tells time.
  const makeAfter = (change: string) =>
    scratch.shell(`find . -type f -exec touch -t 200001010000 {} + && ${change} && make`);

  assert.deepEqual(await makeAfter("rm -rf build"), printed(web + worker));
  assert.equal(scratch.read("build/web.ini"), "[web]\nport = 8080\n\n[database]\nurl = postgres://pg1:5432/shop\n");
  assert.equal(scratch.read("build/worker.ini"), "[worker]\nqueues = mail,reports\n");
  assert.deepEqual(await scratch.run(["make", "--question"]), printed(""));
  assert.deepEqual(await makeAfter("touch values.yaml"), printed(web + worker));

  assert.deepEqual(await makeAfter("echo changed > partials/database.j2"), printed(web));
  assert.equal(scratch.read("build/web.ini"), "[web]\nport = 8080\n\nchanged\n");

  const { code, stdout, stderr } = await makeAfter("rm partials/database.j2");
  assert.deepEqual([code, stdout, stderr.split("\n")[1]], [2, web, "  --> templates/web.ini.j2:4:12"]);
  assert.equal(scratch.read("build/web.ini"), "[web]\nport = 8080\n\nchanged\n");

  assert.deepEqual(await makeAfter("echo alone > templates/web.ini.j2"), printed(web));
  assert.equal(scratch.read("build/web.ini"), "alone\n");
  assert.deepEqual(await scratch.run(["make", "--question"]), printed(""));
});

const CONTAINER = { APP_CONFIG: "etc/app.ini", DATABASE_URL: "postgres://pg1/shop" };

Deno.test("the entry point renders, and then runs the container's command", async () => {
  using scratch = await copyOf("container");
  const env = { ...CONTAINER, DEBUG: "yes", FEATURE_SEARCH: "on" };
  assert.deepEqual(await scratch.run(["./entrypoint.sh", "sh", "-c", 'cat "$0"; exit 7', "etc/app.ini"], { env }), {
    code: 7,
    stdout: "[server]\nport = 8080\ndebug = true\n\n[database]\nurl = postgres://pg1/shop\n\n[features]\nsearch = on\n",
    stderr: "",
  });
  assert.equal(scratch.mode("etc/app.ini"), 0o600);
});

Deno.test("the entry point starts nothing while a variable is missing", async () => {
  using scratch = await copyOf("container");
  const { code, stderr } = await scratch.run(["./entrypoint.sh", "touch", "ran"], { env: { APP_CONFIG: "app.ini" } });
  assert.deepEqual([code, stderr.split("\n")[0]], [1, 'error: "DATABASE_URL" is undefined']);
  assert.deepEqual(scratch.list(), ["Dockerfile", "app.ini.j2", "entrypoint.sh"]);
});

Deno.test("the entry point lets a stop reach the container's command", async () => {
  using scratch = await copyOf("container");
  const server = "trap 'echo stopped; exit 0' TERM; touch ready; for i in $(seq 600); do sleep 0.05; done";
  const child = scratch.spawn(["./entrypoint.sh", "sh", "-c", server], CONTAINER);
  await child.stdin.close();
  await until("the command has started", () => scratch.list().includes("ready"));
  child.kill("SIGTERM");
  const { code, stdout } = await child.output();
  assert.deepEqual([code, new TextDecoder().decode(stdout)], [0, "stopped\n"]);
});

// The script imports the source, which is not what is being tested when there is an executable.
Deno.test("the library example renders files and includes", { ignore: !!EXECUTABLE }, async () => {
  using scratch = new Scratch();
  const script = [Deno.execPath(), "run", "-q", "-R", `${ROOT}examples/library/hosts.mjs`];
  assert.deepEqual(
    await scratch.run([...script, "user=deploy", "domain=test"]),
    printed(
      "Host web1\n  HostName web1.test\n  Port 22\n  User deploy\n" +
        "Host db1\n  HostName db1.test\n  Port 2222\n  User deploy\n",
    ),
  );
  assert.deepEqual(await scratch.run(script), failed(1, '"user" is undefined\n'));
});

Deno.test("the switch inventory gives a config for each row", async () => {
  using scratch = new Scratch();
  assert.deepEqual(await scratch.shell(`cp -R '${ROOT}examples/switches/.' . && sh render.sh`), printed(""));
  assert.deepEqual(scratch.list("out"), ["north/sw-lobby.cfg", "south/sw-lab.cfg"]);
  assert.equal(
    scratch.read("out/north/sw-lobby.cfg"),
    "hostname sw-lobby\nvlan 10\n name staff\nvlan 20\n name guests\ninterface Vlan1\n ip address 192.0.2.11/24\n" +
      "interface Ethernet49\n switchport trunk allowed vlan 10,20\n",
  );
});
