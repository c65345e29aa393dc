"""Schemathesis hooks. They read examples.json and write statuses.json in the working directory."""

import atexit
import collections
import json
import pathlib
import random

import schemathesis

EXAMPLES = json.loads(pathlib.Path("examples.json").read_text())
statuses = collections.defaultdict(collections.Counter)
# By path: each parameter that is an enum, with each of its values.
choices = collections.defaultdict(list)


@schemathesis.hook
def before_load_schema(context, raw_schema):
    """Holds answers to more than the document says: to what a generated client can take."""

    def tighten(node):
        if node.get("type") == "integer" and "format" not in node:
            node.setdefault("maximum", 2**31 - 1)
        for part in [*node.get("properties", {}).values(), *filter(None, [node.get("items")])]:
            tighten(part)
        if "properties" in node:
            node.setdefault("additionalProperties", False)

    for schema in raw_schema["components"]["schemas"].values():
        tighten(schema)


@schemathesis.hook("before_load_schema")
def collect_choices(context, raw_schema):
    def resolve(node):
        if "$ref" not in node:
            return node
        section, name = node["$ref"].split("/")[-2:]
        return raw_schema["components"][section][name]

    for path, methods in raw_schema["paths"].items():
        for parameter in map(resolve, next(iter(methods.values())).get("parameters", [])):
            schema = resolve(parameter["schema"])
            choices[path] += [(parameter["name"], value) for value in schema.get("enum", [])]


@schemathesis.hook
def before_call(context, case, kwargs):
    """Random values seldom go together, so most calls put one or two into a working example."""
    examples = EXAMPLES.get(case.operation.path)
    if not examples:
        return
    # Seeded by the case, so that a replay of it makes the same call.
    draws = random.Random(repr((case.operation.path, case.query, case.body)))
    # The examples are first sent as they are, until one is within the lowered limits.
    answered = statuses[case.operation.path]
    is_plain = not answered[200] and answered.total() < len(examples)
    if draws.random() < 0.25 and not is_plain:
        return
    example = examples[answered.total()] if is_plain else draws.choice(examples)
    drawn = [] if is_plain else list((case.query or {}).items())
    kept = draws.sample(drawn, min(len(drawn), draws.choice([0, 0, 1, 1, 2])))
    # A short run draws few of the optional parameters, which choose between code paths.
    options = choices[case.operation.path]
    if options and not kept and not is_plain:
        kept = [draws.choice(options)]
    case.query = {**example["query"], **dict(kept)}
    if draws.random() < 0.7 or is_plain:
        if "hex" in example:
            case.body, case.media_type = bytes.fromhex(example["hex"]), "application/octet-stream"
        elif "body" in example:
            case.body, case.media_type = example["body"], "application/json"


@schemathesis.hook
def after_call(context, case, response):
    statuses[case.operation.path][response.status_code] += 1


@atexit.register
def write_statuses():
    pathlib.Path("statuses.json").write_text(json.dumps(statuses))
