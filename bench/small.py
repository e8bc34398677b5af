"""Jinja2 on the small templates, timed as small.ts times inlay."""

import json
import statistics
import sys
import time

import jinja2

with open("small.json") as text:
    cases = json.load(text)
environment = jinja2.Environment(keep_trailing_newline=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
start = time.perf_counter()
templates = [environment.from_string(case["source"]) for case in cases]


def one_pass():
    return "".join([template.render(case["data"]) for template, case in zip(templates, cases)])


output = one_pass()
again = sys.argv[1] == "again"
samples = [] if again else [time.perf_counter() - start]
end = time.perf_counter() + 1
while again and (start := time.perf_counter()) < end:
    one_pass()
    samples.append(time.perf_counter() - start)
print(statistics.median(samples) * 1000, file=sys.stderr)
sys.stdout.write(output)
