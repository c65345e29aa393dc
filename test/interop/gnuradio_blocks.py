"""Passes the JSON list on standard input through one GNU Radio block: gnuradio_blocks.py NAME ARGUMENT..."""

import json
import sys

from gnuradio import blocks, digital, dtv, gr


def through(block, values, kind="b", lengths=(1, 1)):
    source = getattr(blocks, f"vector_source_{kind}")(values, False, lengths[0])
    sink = getattr(blocks, f"vector_sink_{kind}")(lengths[1])
    graph = gr.top_block()
    graph.connect(source, block, sink)
    graph.run()
    return [int(value.real) for value in sink.data()]


def dvb_t_symbol(values, mode):
    """The block moves bytes, so the high and the low bytes go through it in turn."""
    length, constant = {"2k": (1512, dtv.T2k), "8k": (6048, dtv.T8k)}[mode]
    high, low = (
        through(
            dtv.dvbt_symbol_inner_interleaver(length, constant, 1),
            [divmod(value, 256)[part] for value in values],
            lengths=(length, length),
        )
        for part in (0, 1)
    )
    return [256 * a + b for a, b in zip(high, low)]


def dvb_t2_cell(values, frame, modulation, fec_blocks):
    """The block goes on to the time interleaver, here with all the FEC blocks in one."""
    frame = getattr(dtv, f"FECFRAME_{frame.upper()}")
    modulation = getattr(dtv, f"MOD_{modulation.upper()}")
    return through(dtv.dvbt2_cellinterleaver_cc(frame, modulation, int(fec_blocks), 1), values, "c")


def dvb_t2_frequency(values, fft_size, data_symbols):
    block = dtv.dvbt2_freqinterleaver_cc(
        dtv.CARRIERS_NORMAL,
        getattr(dtv, f"FFTSIZE_{int(fft_size) // 1024}K"),
        dtv.PILOT_PP7,
        dtv.GI_1_128,
        int(data_symbols),
        dtv.PAPR_OFF,
        dtv.VERSION_111,
        dtv.PREAMBLE_T2_SISO,
    )
    return through(block, values, "c")


def forney(values):
    return through(dtv.dvbt_convolutional_interleaver(17, 12, 17), values, lengths=(204, 1))


def scrambler(values, mask, length):
    return through(digital.scrambler_bb(int(mask, 0), 0, int(length)), values)


def descrambler(values, mask, length):
    return through(digital.descrambler_bb(int(mask, 0), 0, int(length)), values)


def galois(values, degree, mask, seed):
    graph, sink = gr.top_block(), blocks.vector_sink_b()
    source = digital.glfsr_source_b(int(degree), True, int(mask, 0), int(seed, 0))
    graph.connect(source, blocks.head(1, len(values)), sink)
    graph.run()
    return list(sink.data())


# Its warnings go to standard output.
gr.logging().set_default_level(gr.log_levels.err)
print(json.dumps(globals()[sys.argv[1]](json.load(sys.stdin), *sys.argv[2:])))
