"""Jinja2 on the warm workload. Prints the output, and the median time of a render on stderr."""

import json
import statistics
import sys
import time

import jinja2

with open("fleet.j2") as source, open("fleet-small.json") as text:
    template = jinja2.Environment(keep_trailing_newline=True).from_string(source.read())
    data = json.load(text)
samples = []
end = time.perf_counter() + 1
while (start := time.perf_counter()) < end:
    template.render(data).encode()
    samples.append((time.perf_counter() - start) * 1000)
print(statistics.median(samples), file=sys.stderr)
sys.stdout.write(template.render(data))
