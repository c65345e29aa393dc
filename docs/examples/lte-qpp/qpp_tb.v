// Runs the generator at each of the 188 sizes, and writes its addresses to dumps/addr_K<size>.txt.
module qpp_tb;
  parameter SUM_BITS = 14;

  reg clock = 0, start = 0;
  reg [7:0] row;
  wire [12:0] size, addr;
  wire valid;
  qpp #(SUM_BITS) dut (clock, start, row, size, addr, valid);

  task tick;
    begin
      #1 clock = 1;
      #1 clock = 0;
    end
  endtask

  integer file;
  initial begin
    for (row = 0; row < 188; row = row + 1) begin
      start = 1;
      tick;
      start = 0;
      file = $fopen($sformatf("dumps/addr_K%0d.txt", size), "w");
      while (valid) begin
        $fdisplay(file, "%0d", addr);
        tick;
      end
      $fclose(file);
    end
  end
endmodule
