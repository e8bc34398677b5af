// What each runtime would do in its own way if inlay left it to the runtime.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { failed, printed, Scratch } from "../support/command.ts";
import { testEachWay } from "../support/ways.ts";
import { works } from "../host/support.ts";

/** With Python's results. */
const FLOATS = {
  "1.07 ** 10": "1.9671513572895665",
  "1.1 ** 100": "13780.61233982238",
  "0.3 ** -7": "4572.4737082761785",
  "10 ** -5": "1e-05",
  "10.0 ** 308": "1e+308",
  "(-1.5) ** 7": "-17.0859375",
  "(-1.01) ** 101": "-2.731861967715744",
  "2.5 ** 1.3": "3.2909555108355937",
  "7 ** (1 / 3)": "1.912931182772389",
  "8 ** (1 / 3)": "2.0",
  "1e300 ** -1.05": "1e-315",
  "0.5 ** 1074": "5e-324",
  "0.5 ** 1075": "0.0",
  "0.9 ** 1e300": "0.0",
  "1.0000000001 ** 1e12": "2.6881393700484107e+43",
  "6.25 ** 1.5": "15.625",
  "1.07 | pow(30)": "7.612255042662042",
  "1000 | root(3)": "9.999999999999998",
  "3 | log": "1.0986122886681098",
  "1 | log": "0.0",
  "5e-324 | log": "-744.4400719213812",
  "0.999999 | log": "-1.000000500029089e-06",
  "243 | log(3)": "4.999999999999999",
  "11 | log(10)": "1.041392685158225",
  "0.001 | log(10)": "-3.0",
  "0.6 | log(10)": "-0.22184874961635637",
  "1e308 | log(10)": "308.0",
};

testEachWay("powers and logarithms have Python's digits", async (inlay) => {
  using scratch = new Scratch({ "t": Object.keys(FLOATS).map((sum) => `${sum} = {{ ${sum} }}\n`).join("") });
  const expected = Object.entries(FLOATS).map(([sum, result]) => `${sum} = ${result}\n`).join("");
  assert.deepEqual(await scratch.shell(`${inlay} t`), printed(expected));
});

const TIMES = "{% for at in [0, 1720000000] %}{{ '%H %z %Z' | strftime(at) }}, {% endfor %}" +
  "{{ now() }}, {{ ('2024-07-01 00:00:00' | to_datetime).timestamp() }}";

for (
  const [TZ, expected, possible = true] of [
    ["JST-9", "09 +0900 JST, 18 +0900 JST, 1970-01-02 09:00:00, 1719759600.0"],
    ["CET-1CEST,M3.5.0,M10.5.0/3", "01 +0100 CET, 11 +0200 CEST, 1970-01-02 01:00:00, 1719784800.0"],
    [
      ":Asia/Seoul",
      "09 +0900 KST, 18 +0900 KST, 1970-01-02 09:00:00, 1719759600.0",
      existsSync("/usr/share/zoneinfo/Asia/Seoul"),
    ],
  ]
) {
  testEachWay(`local time follows TZ=${TZ}`, async (inlay) => {
    using scratch = new Scratch({ "t": TIMES });
    assert.deepEqual(await scratch.shell(`SOURCE_DATE_EPOCH=86400 ${inlay} t`, { env: { TZ } }), printed(expected));
  }, { possible });
}

testEachWay("an unknown zone fails only the run that needs local time", async (inlay) => {
  using scratch = new Scratch({ "local": "{{ now() }}", "utc": "{{ '%H' | strftime(0, utc=true) }}" });
  const env = { TZ: "Mars/Base" };
  assert.deepEqual(await scratch.shell(`${inlay} utc`, { env }), printed("00"));
  assert.deepEqual(
    await scratch.shell(`set -o pipefail; ${inlay} local 2>&1 | sed -n 1p >&2`, { env }),
    failed(1, "error: cannot find the time zone that TZ names\n"),
  );
});

testEachWay("a child's end is heard of though SIGCHLD was blocked", async (inlay) => {
  using scratch = new Scratch({ "slow.sh": "sleep 0.1" });
  const job = `${inlay} -t a -o out --validate-with 'sh slow.sh %s' --exec cat out`;
  assert.deepEqual(await scratch.shell(`timeout -s KILL 60 env --block-signal=CHLD ${job}`), printed("a"));
}, { possible: works("timeout 9 env --block-signal=CHLD true") });
