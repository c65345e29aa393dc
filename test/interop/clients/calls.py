import importlib
import io
import pkgutil
import sys

import interleaverd_client
from interleaverd_client.api.catalogue import list_families
from interleaverd_client.api.cssi import apply_cssi_raw, get_cssi_overlap, plot_cssi_table
from interleaverd_client.api.edch_4pam import get_edch4pam_table, verify_edch4pam_table
from interleaverd_client.api.gold3gpp import get_gold3gpp_sequence
from interleaverd_client.api.ieee80216m import make_ieee80216m_frame
from interleaverd_client.api.ieee80222 import export_ieee80222_table
from interleaverd_client.api.linear import get_linear_table
from interleaverd_client.api.prbs import get_prbs_sequence, verify_prbs_sequence
from interleaverd_client.api.tools import identify_table
from interleaverd_client.models import (
    Edch4pamTable,
    FrameRegion,
    Ieee80216mFrameRequest,
    Problem,
    SequenceCapture,
    TableCapture,
    UnknownTable,
)
from interleaverd_client.types import File

for module in pkgutil.walk_packages(interleaverd_client.__path__, "interleaverd_client."):
    importlib.import_module(module.name)

client = interleaverd_client.AuthenticatedClient(base_url=sys.argv[1], token=sys.argv[2])

table = get_edch4pam_table.sync(client=client, spreading_factor=4, index_base=1)
assert isinstance(table, Edch4pamTable), table
print("table", table.parameters.scheme, table.index_base, *table.indices[:4])

file = export_ieee80222_table.sync_detailed(
    client=client, stage="subcarrier", length=1440, dtype="uint16", byte_order="big"
)
print("export", file.headers["X-Length"], file.content[:8].hex())

moved = apply_cssi_raw.sync(
    client=client,
    length=7,
    seed=1,
    polynomial="x^3+x^2+1",
    element_bits=8,
    body=File(io.BytesIO(bytes.fromhex("00ff800a0dc328"))),
)
print("raw", moved.payload.read().hex())

wrong, right = (
    verify_edch4pam_table.sync(
        client=client, spreading_factor=4, index_base=base, body=TableCapture(table=table.indices)
    )
    for base in (0, 1)
)
print("mismatch", wrong.match, wrong.first_mismatch.index, *wrong.explanations[0].causes)
print("match", right.match, right.first_mismatch is None)

problem = get_linear_table.sync(client=client, length=1440, increment=6)
assert isinstance(problem, Problem), problem
print("error", problem.status, problem.parameter)

gold = get_gold3gpp_sequence.sync(client=client, c_init=2**31 - 1, offset=2**53 - 1, length=8)
print("large", gold.parameters.c_init, gold.parameters.offset)

print("list", get_cssi_overlap.sync(client=client, length=1000, seeds=[1, 2]).overlap[0][1])

regions = [FrameRegion(kind="midamble", first_symbol=1)]
request = Ieee80216mFrameRequest(id_cell=1, symbol_count=2, fft_size=512, regions=regions)
factors = make_ieee80216m_frame.sync(client=client, body=request).factors
print("frame", len(factors[0]), factors[0][0], factors[1][0])

print("plot", plot_cssi_table.sync(client=client, length=7, seed=1).payload.read(4).decode())

families = list_families.sync(client=client).families
print("family", *(family.kind for family in families if family.id == "cssi"))

found = identify_table.sync(client=client, body=UnknownTable(table=table.indices))
print("identify", found.candidates[0].family)

inverted = get_prbs_sequence.sync(client=client, order=9, length=200, invert=True).values
verdict = verify_prbs_sequence.sync(client=client, order=9, body=SequenceCapture(values=inverted))
print("sequence", verdict.mismatches, *verdict.explanations[0].causes)
