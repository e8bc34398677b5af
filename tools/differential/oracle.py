"""Renders cases with Jinja2: one JSON case per line in, one JSON answer per line out."""
import json
import re
import sys
import warnings

import jinja2

warnings.simplefilter("ignore")


class StrictChain(jinja2.StrictUndefined):
    """inlay's default: an error when used or shown, but not when looked into."""

    __slots__ = ()
    __repr__ = jinja2.StrictUndefined.__str__

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __getitem__(self, key):
        return self


MODES = {"error": jinja2.StrictUndefined, "empty": jinja2.Undefined, "chain": jinja2.ChainableUndefined}
MODES["inlay"] = StrictChain


@jinja2.pass_environment
def unique(environment, value, case_sensitive=False, attribute=None):
    """Jinja2's filter with the changes that inlay takes from Ansible: a list, and items without a hash."""
    items = list(value)
    keys = list(map(jinja2.filters.make_attrgetter(environment, attribute), items))
    try:
        hash(tuple(keys))
    except TypeError:
        return [item for i, item in enumerate(items) if keys[i] not in keys[:i]]
    return list(jinja2.filters.do_unique(environment, items, case_sensitive, attribute))


def render(case):
    options = {re.sub("[A-Z]", lambda m: "_" + m[0].lower(), k): v for k, v in case["options"].items()}
    options = {k + "_string" if k.endswith(("_start", "_end")) else k: v for k, v in options.items()}
    options["undefined"] = MODES[options["undefined"]]
    options["autoescape"] = options.pop("escape", None) == "html"
    try:
        environment = jinja2.Environment(
            loader=jinja2.DictLoader(case.get("templates", {})),
            extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
            keep_trailing_newline=True,
            **options,
        )
        environment.filters["unique"] = unique
        return {"output": environment.from_string(case["source"]).render(json.loads(case["data"]))}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


stock = jinja2.Environment()
print(json.dumps({"version": jinja2.__version__, "filter": [*stock.filters], "test": [*stock.tests]}), flush=True)
for line in sys.stdin:
    print(json.dumps(render(json.loads(line))), flush=True)
