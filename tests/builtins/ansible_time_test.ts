import assert from "node:assert/strict";
import { render } from "../../mod.ts";
import { fails, prints } from "../support/expressions.ts";

prints("to_datetime", [
  [`["fri, 1 MAR 24  1:02 pm" | to_datetime("%a, %d %b %y %I:%M %p")]`, "[datetime.datetime(2024, 3, 1, 13, 2)]"],
  [`"2024 60" | to_datetime("%Y %j")`, "2024-02-29 00:00:00"],
  [`"20241112" | to_datetime("%Y%m%d")`, "2024-11-12 00:00:00"],
  [
    `["12 -0330" | to_datetime("%H %z")]`,
    "[datetime.datetime(1900, 1, 1, 12, 0, tzinfo=datetime.timezone(datetime.timedelta(days=-1, seconds=73800)))]",
  ],
  [`"Fri Mar  1 10:00:00 2024" | to_datetime("%c")`, "2024-03-01 10:00:00"],
]);

prints("datetimes", [
  [
    `("2024-03-01" | to_datetime("%Y-%m-%d")) - ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f"))`,
    "1 day, 0:54:50.500000",
  ],
  [
    `[("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f")) - ("2024-03-01" | to_datetime("%Y-%m-%d"))]`,
    "[datetime.timedelta(days=-2, seconds=83109, microseconds=500000)]",
  ],
  [
    `(("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f")) - ("2024-03-01" | to_datetime("%Y-%m-%d"))).days`,
    "-2",
  ],
  [
    `(("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f")) - ("2024-03-01" | to_datetime("%Y-%m-%d"))).total_seconds()`,
    "-89690.5",
  ],
  [
    `("2024-03-01" | to_datetime("%Y-%m-%d")) + (("2024-03-01" | to_datetime("%Y-%m-%d")) - ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f"))) * 1.5`,
    "2024-03-02 13:22:15.750000",
  ],
  [
    `-(("2024-03-01" | to_datetime("%Y-%m-%d")) - ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f"))) / 7`,
    "-1 day, 20:26:27.071429",
  ],
  [
    `(("2024-03-01" | to_datetime("%Y-%m-%d")) - ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f"))) // (("2024-03-01" | to_datetime("%Y-%m-%d")) - ("2024-03-01" | to_datetime("%Y-%m-%d")).replace(hour=0, day=29, month=2))`,
    "1",
  ],
  [
    `[("2024-03-01" | to_datetime("%Y-%m-%d")), ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f"))] | sort | first`,
    "2024-02-28 23:05:09.500000",
  ],
  [`("2024-03-01T01:00+01:00" | to_datetime("%Y-%m-%dT%H:%M%z")) == "2024-03-01Z" | to_datetime("%Y-%m-%d%z")`, "True"],
  [`("2024-03-01T01:00+01:00" | to_datetime("%Y-%m-%dT%H:%M%z")) == ("2024-03-01" | to_datetime("%Y-%m-%d"))`, "False"],
  [
    `("2024-03-01" | to_datetime("%Y-%m-%d")).date() - ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f")).date()`,
    "2 days, 0:00:00",
  ],
  [
    `("2024-03-01T01:00+01:00" | to_datetime("%Y-%m-%dT%H:%M%z")).strftime("%z %Z %f %%f %-d")`,
    "+0100 UTC+01:00 000000 %f 1",
  ],
  [
    `("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f")).isoformat(" ", "milliseconds")`,
    "2024-02-28 23:05:09.500",
  ],
  [`("2024-03-01T01:00+01:00" | to_datetime("%Y-%m-%dT%H:%M%z")).replace(tzinfo=none)`, "2024-03-01 01:00:00"],
  [
    `{"at": ("2024-02-28 23:05:09.5" | to_datetime("%Y-%m-%d %H:%M:%S.%f")), "on": ("2024-03-01" | to_datetime("%Y-%m-%d")).date()} | to_json`,
    '{"at": "2024-02-28T23:05:09.500000", "on": "2024-03-01"}',
  ],
  [
    `{"at": ("2024-03-01T01:00+01:00" | to_datetime("%Y-%m-%dT%H:%M%z")), "on": ("2024-03-01" | to_datetime("%Y-%m-%d")).date()} | to_nice_yaml`,
    "at: 2024-03-01 01:00:00+01:00\n'on': 2024-03-01\n",
  ],
  [`[("2024-03-01" | to_datetime("%Y-%m-%d"))] | to_yaml`, "[! '2024-03-01 00:00:00']\n"],
]);

fails("dates that cannot be had", [
  [`"2024-03-01" | to_datetime`, "the text does not fit the format of the date"],
  [`"2023-02-29" | to_datetime("%Y-%m-%d")`, "there is no such date or time"],
  [`"2024 9" | to_datetime("%Y %U")`, 'to_datetime does not support "%U"'],
  [
    `("2024-03-01T01:00+01:00" | to_datetime("%Y-%m-%dT%H:%M%z")) < ("2024-03-01" | to_datetime("%Y-%m-%d"))`,
    "one datetime has a time zone and the other has none",
  ],
  [`("2024-03-01" | to_datetime("%Y-%m-%d")) + 1`, 'cannot apply "+" to datetime and int'],
  [`("2024-03-01" | to_datetime("%Y-%m-%d")).fold | default(1)`, '"fold" of a datetime is not supported'],
  [
    `("2024-03-01" | to_datetime("%Y-%m-%d")).replace(year=9999) + (("2024-03-01" | to_datetime("%Y-%m-%d")) - ("2024-03-01" | to_datetime("%Y-%m-%d")).replace(year=2000))`,
    "the date is outside the years 1 to 9999",
  ],
  [`now`, '"now" is undefined'],
]);

Deno.test("now() is the time of SOURCE_DATE_EPOCH", () => {
  const env = { SOURCE_DATE_EPOCH: "1000000000" };
  assert.equal(render("{{ now(utc=true) }} {{ now().timestamp() }}", {}, { env }), "2001-09-09 01:46:40 1000000000.0");
});

Deno.test("now() refuses a SOURCE_DATE_EPOCH that is no number", () => {
  assert.throws(() => render("{{ now() }}", {}, { env: { SOURCE_DATE_EPOCH: "yesterday" } }), {
    message: "SOURCE_DATE_EPOCH is not a whole number of seconds since 1970",
  });
});

Deno.test("the name now is free for data", () => {
  assert.equal(render("{{ now }}", { now: "noon" }), "noon");
});

for (
  const [name, time, seconds] of [
    ["just after the clocks go forward", "2024-03-10 04:30:00", "1710059400.0"],
    ["in the hour that is skipped", "2024-03-10 02:30:00", "1710055800.0"],
    ["in the hour that comes twice", "2024-11-03 01:30:00", "1730611800.0"],
    ["just after the clocks go back", "2024-11-03 03:30:00", "1730622600.0"],
  ]
) {
  Deno.test(`a local timestamp ${name}`, () => {
    // New York in 2024, whatever the zone of this machine.
    const { getTimezoneOffset } = Date.prototype;
    Date.prototype.getTimezoneOffset = function () {
      return this >= new Date("2024-03-10T07:00Z") && this < new Date("2024-11-03T06:00Z") ? 240 : 300;
    };
    try {
      assert.equal(render("{{ (time | to_datetime).timestamp() }}", { time }), seconds);
    } finally {
      Date.prototype.getTimezoneOffset = getTimezoneOffset;
    }
  });
}
