"""Signs off the dumps from pytest. A failure shows one line for each bug."""

import json
import subprocess


def test_every_size():
    command = ["interleaverd", "check", "lte-turbo?length=*", "dumps/", "--json"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode in (0, 1), run.stderr
    report = json.loads(run.stdout)
    assert report["match"], "\n".join(line["detail"] for line in report["summary"])
