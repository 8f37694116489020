namespace AltNotebooks.Tests.Engine;

/// <summary>Samples that are cut into pieces for the cores, and started from a thin sample's fit.</summary>
public class LargeSampleTests
{
    private const int Copies = 2500;

    public static TheoryData<string> Lifetimes => ["Weibull", "Lognormal", "Gamma"];

    [Fact]
    public void Rows_are_sorted_by_kind_in_their_own_order_across_pieces()
    {
        var random = new Random(3);
        var order = new RowOrder();

        // One sorter takes a large sample and then a small one, as a reused likelihood's may.
        foreach (int rows in new[] { (2 * Pieces.Rows) + 17, 50 })
        {
            (double Lower, double Upper)[] ends = [(1, 1), (1, double.PositiveInfinity), (0, 1), (1, 2)];
            int[] kinds = [.. Enumerable.Range(0, rows).Select(_ => random.Next(ends.Length))];
            var data = LifeData.FromIntervals(
                kinds.Select(kind => ends[kind].Lower),
                kinds.Select(kind => ends[kind].Upper)
            );

            order.Sort(data.Sample);

            Assert.All(Enum.GetValues<RowKind>(), kind =>
                Assert.Equal(
                    Enumerable.Range(0, rows).Where(row => data.Rows[row].Kind == kind),
                    order.Of(kind).ToArray()
                )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Lifetimes))]
    public void Many_copies_of_a_sample_give_its_estimates_on_any_number_of_threads(string name)
    {
        var lifetime = LifetimeNames.All.Single(known => known.Member == name).Lifetime;
        var model = new LifeModel(lifetime, Acceleration.InversePower("volts"));
        var truth = new LifeModel(Lifetime.Weibull, Acceleration.InversePower("volts"));
        var small = truth
            .With(("shape", 1.5), ("scale", 100), ("exponent", 2))
            .Simulate(TestPlan.AtLevels("volts", Censoring.TypeI(15), (2, 150), (3, 50), (4, 40)), seed: 3);
        var units = small.Rows.SelectMany(row => Enumerable.Repeat(row, (int)row.Count)).ToArray();
        var rows = Enumerable.Repeat(units, Copies).SelectMany(copy => copy).ToArray();
        var large = LifeData
            .FromTimes(rows.Select(row => row.Time), rows.Select(row => row.Failed))
            .WithStress("volts", rows.Select(row => row["volts"]));

        var fit = model.Fit(large);
        Pieces.KeepToThisThread = true;
        var alone = model.Fit(large);
        Pieces.KeepToThisThread = false;

        var expected = model.Fit(small);
        Assert.True(PilotFit.IsWorthwhile(fit.Fitter.Likelihood));
        Near.Relative(Copies * expected.LogLikelihood, fit.LogLikelihood, 1e-11);
        Assert.Equal(alone.LogLikelihood, fit.LogLikelihood);
        foreach (string parameter in model.Parameters)
        {
            Near.Relative(expected[parameter].Value, fit[parameter].Value, 1e-6);
            Near.Relative(expected[parameter].StandardError / Math.Sqrt(Copies), fit[parameter].StandardError, 1e-5);
            Assert.Equal(alone[parameter].Value, fit[parameter].Value);
        }
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void A_sum_in_pieces_takes_each_row_of_both_sets_once(int backEnd)
    {
        var columns = Formula.Variables("column", 2);
        var kernel = VectorKernel.Sum(
            columns,
            [],
            [
                [columns[1]],
                [2 * columns[1]],
            ],
            BackEndTests.All[backEnd]
        );
        const int Longer = (2 * Pieces.Rows) + 3;
        const int Shorter = Pieces.Rows + 129;
        double[] total = [0];

        kernel.AddTo(total, Counting(Shorter), Counting(Longer), []);

        Assert.Equal((Shorter * (Shorter + 1.0) / 2) + (Longer * (Longer + 1.0)), total[0]);
    }

    public static TheoryData<int> BackEnds => [.. Enumerable.Range(0, BackEndTests.All.Length)];

    private static Columns Counting(int length)
    {
        var rows = new Columns();
        rows.Resize(length, columns: 2);
        for (int row = 0; row < rows.Stride; row++)
        {
            rows.Padded(0)[row] = row < length ? 1 : 0;
            rows.Padded(1)[row] = row + 1;
        }

        return rows;
    }
}
