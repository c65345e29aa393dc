"""Times a GNU Radio block: gnuradio_streams.py WORK LENGTH prints the best ms of five, and a checksum.

The time is that inside the block alone, by GNU Radio's own counter, without the scheduler.
"""

import os
import sys

os.environ["GR_CONF_PERFCOUNTERS_ON"] = "True"

import numpy as np
from gnuradio import blocks, digital, dtv, fec, gr

# Each gives the block, the values in one of its input items, and how late its output is.
WORK = {
    "puncture": lambda: (fec.puncture_bb(4, 0b1101, 0), 1, 0),
    "forney": lambda: (dtv.dvbt_convolutional_interleaver(1, 12, 17), 12, 0),
    "scramble": lambda: (digital.additive_scrambler_bb(0x09, 0x70, 6), 1, 0),
    "self-sync": lambda: (digital.scrambler_bb(0x21, 0, 16), 1, 17),
}

gr.logging().set_default_level(gr.log_levels.err)
bits = (np.arange(int(sys.argv[2]), dtype=np.uint32) * np.uint32(2654435761) >> 31).tolist()
times = []
for _ in range(5):
    block, item_length, delay = WORK[sys.argv[1]]()
    graph, sink = gr.top_block(), blocks.vector_sink_b()
    graph.connect(blocks.vector_source_b(bits + [0] * delay, False, item_length), block, sink)
    graph.run()
    times.append(1000 * block.pc_work_time_total() / gr.high_res_timer_tps())

checksum = 0
for value in sink.data()[-1000:]:
    checksum = (checksum * 31 + value) % 2**32
print(min(times), checksum)
