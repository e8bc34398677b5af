"""What --for replaces: a loop over csv.DictReader that renders a template for each row."""

import csv
import sys

import jinja2

with open("row.j2") as source, open("rows.csv", newline="") as rows:
    template = jinja2.Environment(keep_trailing_newline=True).from_string(source.read())
    for row in csv.DictReader(rows):
        sys.stdout.write(template.render(h=row))
