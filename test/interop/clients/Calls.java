import interleaverd.client.*;
import interleaverd.client.api.*;
import interleaverd.client.model.*;
import java.util.*;
import java.util.stream.*;

public class Calls {
  public static void main(String[] args) throws ApiException {
    var client = new ApiClient().setBasePath(args[0]);
    client.setBearerToken(args[1]);
    var cssi = new CssiApi(client);
    var edch = new Edch4pamApi(client);
    var hex = HexFormat.of();

    Edch4pamTable table = edch.getEdch4pamTable().spreadingFactor(4).indexBase(1).execute();
    int indexBase = table.getIndexBase();
    print("table", table.getParameters().getScheme(), indexBase,
        join(table.getIndices().subList(0, 4)));

    var file = new Ieee80222Api(client).exportIeee80222Table(Ieee80222Stage.SUBCARRIER, 1440)
        .dtype(Dtype.UINT16).byteOrder(ByteOrder.BIG).executeWithHttpInfo();
    print("export", file.getHeaders().get("X-Length").get(0), hex.formatHex(file.getData(), 0, 8));

    byte[] moved = cssi.applyCssiRaw(7, hex.parseHex("00ff800a0dc328"))
        .seed(1).polynomial("x^3+x^2+1").elementBits(8).execute();
    print("raw", hex.formatHex(moved));

    var capture = new TableCapture().table(table.getIndices());
    TableVerdict wrong = edch.verifyEdch4pamTable(capture).spreadingFactor(4).execute();
    print("mismatch", wrong.getMatch(), wrong.getFirstMismatch().getIndex(),
        join(wrong.getExplanations().get(0).getCauses()));
    TableVerdict right = edch.verifyEdch4pamTable(capture).spreadingFactor(4).indexBase(1).execute();
    print("match", right.getMatch(), right.getFirstMismatch() == null);

    try {
      new LinearApi(client).getLinearTable(1440, 6).execute();
    } catch (ApiException error) {
      Problem problem = error.getErrorObject();
      print("error", problem.getStatus(), problem.getParameter());
    }

    Gold3gppParameters gold = new Gold3gppApi(client).getGold3gppSequence(Integer.MAX_VALUE, 8)
        .offset((1L << 53) - 1).execute().getParameters();
    print("large", gold.getcInit(), gold.getOffset());

    print("list", cssi.getCssiOverlap(1000, List.of(1, 2)).execute().getOverlap().get(0).get(1));

    var request = new Ieee80216mFrameRequest().idCell(1).symbolCount(2).fftSize(512)
        .addRegionsItem(new FrameRegion().kind(RegionKind.MIDAMBLE).firstSymbol(1));
    var factors = new Ieee80216mApi(client).makeIeee80216mFrame(request).execute().getFactors();
    print("frame", factors.get(0).size(), factors.get(0).get(0), factors.get(1).get(0));

    print("plot", new String(cssi.plotCssiTable(7).seed(1).execute(), 0, 4));

    Family family = new CatalogueApi(client).listFamilies().execute().getFamilies().stream()
        .filter(each -> each.getId().equals("cssi")).findFirst().orElseThrow();
    print("family", family.getKind());

    var unknown = new UnknownTable().table(table.getIndices());
    print("identify",
        new ToolsApi(client).identifyTable(unknown).execute().getCandidates().get(0).getFamily());

    var prbs = new PrbsApi(client);
    var inverted = new SequenceCapture();
    for (var bit : prbs.getPrbsSequence(9).length(200).invert(true).execute().getValues()) {
      inverted.addValuesItem(bit.doubleValue());
    }
    SequenceVerdict verdict = prbs.verifyPrbsSequence(9, inverted).execute();
    print("sequence", verdict.getMismatches(), join(verdict.getExplanations().get(0).getCauses()));
  }

  static String join(List<?> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  static void print(Object... values) {
    System.out.println(join(Arrays.asList(values)));
  }
}
