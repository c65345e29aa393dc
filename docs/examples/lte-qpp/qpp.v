// An address generator for the LTE turbo interleaver: addr(i) = (f1*i + f2*i*i) mod K, one a clock.
// It needs no multiplier. The step between two addresses itself grows by 2*f2, so two running
// sums do, each reduced by one subtraction.
module qpp #(
    // A sum reaches 2*K - 2 = 12286 before it is reduced, which takes 14 bits.
    parameter SUM_BITS = 14
) (
    input clock,
    input start,
    input [7:0] row,  // of the 188 sizes, from 0
    output [12:0] size,
    output reg [12:0] addr,
    output valid
);
  reg [39:0] rom[0:187];  // K, f1 and f2 in 16, 12 and 12 bits
  initial $readmemh("qpp_rom.memh", rom);

  wire [12:0] f1 = rom[row][23:12];
  wire [12:0] f2 = rom[row][11:0];
  assign size = rom[row][36:24];

  function [12:0] add_mod(input [12:0] a, input [12:0] b);
    reg [SUM_BITS-1:0] sum;
    begin
      sum = a + b;
      add_mod = sum >= size ? sum - size : sum;
    end
  endfunction

  reg [12:0] step, left = 0;
  assign valid = left != 0;

  always @(posedge clock)
    if (start) begin
      addr <= 0;
      step <= add_mod(f1, f2);
      left <= size;
    end else if (valid) begin
      addr <= add_mod(addr, step);
      step <= add_mod(step, add_mod(f2, f2));
      left <= left - 1;
    end
endmodule
