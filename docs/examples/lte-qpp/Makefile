# make               signs off the generator at all 188 sizes
# make SUM_BITS=13   does the same with an adder that is one bit too narrow
INTERLEAVERD ?= interleaverd
SUM_BITS ?= 14
SWEEP = 'lte-turbo?length=*'

.PHONY: check simulate clean
.DELETE_ON_ERROR:

check: simulate
	$(INTERLEAVERD) check $(SWEEP) dumps/ --junit report.xml

simulate: qpp.v qpp_tb.v qpp_rom.memh
	rm -rf dumps && mkdir dumps
	iverilog -g2012 -Pqpp_tb.SUM_BITS=$(SUM_BITS) -o qpp.vvp qpp.v qpp_tb.v
	vvp -n qpp.vvp

sizes.txt:
	$(INTERLEAVERD) sweep $(SWEEP) --columns length,f1,f2 -o $@

qpp_rom.memh: sizes.txt
	awk 'NR > 1 { printf "%04x%03x%03x\n", $$1, $$2, $$3 }' $< > $@

clean:
	rm -rf dumps qpp.vvp qpp_rom.memh report.xml sizes.txt
