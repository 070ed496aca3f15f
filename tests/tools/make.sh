#!/bin/sh
# Makes the files of this folder with the real tools. Those here are from pandas 3.1.2, NumPy 2.4.6,
# Google Benchmark 1.7.1 and hyperfine 1.15.0.
set -e
python3 - <<'PYTHON'
import numpy as np, pandas as pd

def show(name, *things):
    with open(name, "w") as file:
        print(*things, sep="\n====\n", file=file)

n = np.arange(10, 70, 10)
df = pd.DataFrame({"n": n, "cmp": n * n})
two = pd.concat([df.assign(algorithm="bubble sort"), df.assign(algorithm="scan", cmp=n)])
show("counts.txt",
     df, df.iloc[::-1], df.astype(float), df.set_index("n"), df.set_index("n").cmp, df.to_string(index=False),
     df.set_axis(["input size", "cmp"], axis=1), df.set_axis([3, 9, 40, 41, 50, 700]), df.to_markdown(),
     pd.DataFrame({"cmp": n * n}, index=n), df.to_csv(), df.to_csv(sep=" "), df.to_csv(index_label=False),
     pd.concat([df, pd.DataFrame({"n": [70]})], ignore_index=True))
show("groups.txt", two, two.set_index(["algorithm", "n"]), two.groupby(["algorithm", "n"]).cmp.mean())
m = pd.DataFrame([[1, 2], [3, 4], [5, 7]], columns=["a", "b c"])
show("matrices.txt",
     m, m * 1.0, pd.DataFrame(m.values), m.set_axis([7, 3, 9]), m.rename_axis("row id"),
     m.set_axis(pd.date_range("2020-01-01", periods=3)), pd.DataFrame(m.values).to_markdown(),
     m.to_json(orient="split"), m.values * 1.0, repr(m.values.astype(np.int8)))
keys = pd.Series([5, 3, 9])
show("lists.txt", keys, keys.rename("key"), keys.to_frame(), keys.to_frame("key"), keys.to_csv(), keys.values)
show("cut.txt", pd.DataFrame(np.ones((99, 2))), pd.DataFrame(np.ones((2, 99))), pd.Series(range(99)))
np.save("matrix.npy", np.asfortranarray(m.values.astype(">i4")))
PYTHON

c++ -x c++ -o benchmarks - -lbenchmark -lpthread <<'CPP'
#include <benchmark/benchmark.h>
static void One(benchmark::State& state) {
  for (auto _ : state) benchmark::DoNotOptimize(state.range(0));
  state.counters["ops"] = state.range(0) * state.range(0);
  state.SetComplexityN(state.range(0));
}
static void Two(benchmark::State& state) {
  for (auto _ : state) benchmark::DoNotOptimize(state.range(0));
  state.counters["ops"] = state.range(0) * state.range(1);
}
static double first(const std::vector<double>& runs) { return runs[0] + 1; }
BENCHMARK(Two)->Name("Named")->ArgNames({"k", "n"})->ArgsProduct({{2}, {8, 16}});
BENCHMARK(Two)->Name("Grid")->ArgsProduct({{2, 3}, {8, 16, 32}});
BENCHMARK(Two)->Name("Square")->Args({8, 8})->Args({16, 16});
BENCHMARK(One)->Name("Means")->Range(8, 16)->Repetitions(2)->ReportAggregatesOnly()->ComputeStatistics("first", first);
BENCHMARK(One)->Name("Quad")->Range(8, 1024)->Complexity();
BENCHMARK_MAIN();
CPP
./benchmarks --benchmark_min_time=0.001 --benchmark_format=csv >benchmark.csv
rm benchmarks

hyperfine -N -r 2 -L k 2 -L size 1,2,4 'true -j{k} {size}' 'echo {size}000' \
    --export-csv hyperfine.csv --export-json hyperfine.json
