package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"

	"example.com/lab/interleaverd"
)

func must[Answer any](answer Answer, _ *http.Response, err error) Answer {
	if err != nil {
		panic(err)
	}
	return answer
}

func read(stream io.Reader) []byte {
	content, err := io.ReadAll(stream)
	return must(content, nil, err)
}

func main() {
	settings := interleaverd.NewConfiguration()
	settings.Servers[0].URL = os.Args[1]
	client := interleaverd.NewAPIClient(settings)
	ctx := context.WithValue(context.Background(), interleaverd.ContextAccessToken, os.Args[2])

	table := must(client.Edch4pamAPI.GetEdch4pamTable(ctx).SpreadingFactor(4).IndexBase(1).Execute())
	first := table.Indices
	fmt.Println("table", table.Parameters.GetScheme(), table.IndexBase, first[0], first[1], first[2], first[3])

	file, response, err := client.Ieee80222API.ExportIeee80222Table(ctx).
		Stage(interleaverd.IEEE80222STAGE_SUBCARRIER).Length(1440).Dtype("uint16").ByteOrder("big").Execute()
	content := read(must(file, response, err))
	fmt.Printf("export %s %x\n", response.Header.Get("X-Length"), content[:8])

	moved := must(client.CssiAPI.ApplyCssiRaw(ctx).Length(7).Seed(1).Polynomial("x^3+x^2+1").ElementBits(8).
		Body(bytes.NewReader([]byte{0x00, 0xff, 0x80, 0x0a, 0x0d, 0xc3, 0x28})).Execute())
	fmt.Printf("raw %x\n", read(moved))

	verify := client.Edch4pamAPI.VerifyEdch4pamTable(ctx).SpreadingFactor(4).
		TableCapture(interleaverd.TableCapture{Table: table.Indices})
	wrong, right := must(verify.Execute()), must(verify.IndexBase(1).Execute())
	fmt.Println("mismatch", wrong.Match, wrong.FirstMismatch.Get().Index, wrong.Explanations[0].Causes[0])
	fmt.Println("match", right.Match, right.FirstMismatch.Get() == nil)

	_, _, err = client.LinearAPI.GetLinearTable(ctx).Length(1440).Increment(6).Execute()
	var refusal *interleaverd.GenericOpenAPIError
	if errors.As(err, &refusal) {
		problem := refusal.Model().(interleaverd.Problem)
		fmt.Println("error", problem.Status, problem.GetParameter())
	}

	gold := must(client.Gold3gppAPI.GetGold3gppSequence(ctx).CInit(1<<31 - 1).Offset(1<<53 - 1).Length(8).Execute())
	fmt.Println("large", gold.Parameters.GetCInit(), gold.Parameters.GetOffset())

	overlaps := must(client.CssiAPI.GetCssiOverlap(ctx).Length(1000).Seeds([]int32{1, 2}).Execute())
	fmt.Println("list", overlaps.Overlap[0][1])

	request := interleaverd.NewIeee80216mFrameRequest(1, 2)
	request.SetFftSize(512)
	request.Regions = []interleaverd.FrameRegion{{Kind: "midamble", FirstSymbol: 1}}
	factors := must(client.Ieee80216mAPI.MakeIeee80216mFrame(ctx).Ieee80216mFrameRequest(*request).Execute()).Factors
	fmt.Println("frame", len(factors[0]), factors[0][0], factors[1][0])

	plot := must(client.CssiAPI.PlotCssiTable(ctx).Length(7).Seed(1).Execute())
	fmt.Printf("plot %s\n", read(plot)[:4])

	for _, family := range must(client.CatalogueAPI.ListFamilies(ctx).Execute()).Families {
		if family.Id == "cssi" {
			fmt.Println("family", family.Kind)
		}
	}

	unknown := interleaverd.UnknownTable{Table: table.Indices}
	fmt.Println("identify", must(client.ToolsAPI.IdentifyTable(ctx).UnknownTable(unknown).Execute()).Candidates[0].Family)

	var inverted interleaverd.SequenceCapture
	for _, bit := range must(client.PrbsAPI.GetPrbsSequence(ctx).Order(9).Length(200).Invert(true).Execute()).Values {
		inverted.Values = append(inverted.Values, float64(bit))
	}
	verdict := must(client.PrbsAPI.VerifyPrbsSequence(ctx).Order(9).SequenceCapture(inverted).Execute())
	fmt.Println("sequence", verdict.Mismatches, verdict.Explanations[0].Causes[0])
}
