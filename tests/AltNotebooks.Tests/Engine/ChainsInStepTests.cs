using AltNotebooks.Papers;

namespace AltNotebooks.Tests.Engine;

public class ChainsInStepTests
{
    private static readonly PosteriorOptions Gibbs = new()
    {
        Sampler = Sampler.MetropolisWithinGibbs,
        Chains = 1,
        BurnIn = 100,
    };

    private static readonly TestPlan TwoLevels = TestPlan.AtLevels("s", Censoring.TypeI(2), (1, 9), (2, 6));

    private static readonly Dictionary<string, (SpecifiedModel Truth, TestPlan Plan)> Designs = new()
    {
        ["ramp"] = (
            RampExponentiatedWeibull.Model.With(("alpha", 0.9), ("beta", 1), ("a", 0.4), ("b", 0.6)),
            RampExponentiatedWeibull.Plan([4, 16], [20, 10], [15, 8], scheme: 2)
        ),
        ["some samples with no survivor"] = (
            new LifeModel(Lifetime.Lognormal, Acceleration.InversePower("s")).With(
                ("mu", 0.1),
                ("sigma", 0.4),
                ("exponent", 1)
            ),
            TwoLevels
        ),
        ["a held shape"] = (
            new LifeModel(Lifetime.Gamma, Acceleration.LogLinear("s"))
                .Fix(("shape", 2))
                .With(("scale", 1), ("slope", 0.5)),
            TwoLevels
        ),
        ["a varying shape"] = (
            WithValues(
                new LifeModel(Lifetime.Weibull, Acceleration.LogLinear("s")).ShapeVariesWith(
                    Acceleration.LogLinear("s")
                )
            ),
            TwoLevels
        ),
        ["a share that fails"] = (
            WithValues(new LifeModel(Lifetime.Weibull.LimitedFailure(), Acceleration.Factor("s"))),
            TwoLevels
        ),
        ["a tampered rate"] = (
            WithValues(new LifeModel(Lifetime.LogLogistic, Acceleration.Factor("s")).TamperedFailureRate()),
            TwoLevels
        ),
    };

    public static TheoryData<string> Names => [.. Designs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_studys_chains_give_the_draws_that_each_would_alone(string name)
    {
        var (truth, plan) = Designs[name];
        var model = truth.Model;
        (string, Prior)[] priors = [.. model.Parameters.Select(parameter => (parameter, Prior.Lognormal(0, 1)))];
        var study = Study.Run(truth, plan, 30, seed: 2);

        var together = study.Bayes(priors, 300, options: Gibbs);

        for (int replication = 0; replication < study.Replications; replication++)
        {
            var fitter = new Fitter(model);
            fitter.Likelihood.Load(study.Sample(replication));
            Assert.True(LikelihoodLanes.CanHold(fitter.Likelihood));
            var alone = new PosteriorSampler(fitter, new(model, priors, 300, Gibbs));
            Assert.True(alone.Run(study.KeyOf(replication)));
            foreach (var quantity in model.Free.Select(i => model.Quantities[i]))
            {
                var draws = new double[300];
                alone.Fill(quantity, draws);
                Near.Relative(draws.Average(), together[quantity.Name].SquaredError.Values[replication], 1e-6);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Teams_too_small_to_fill_the_lanes_give_the_same_draws(string name)
    {
        const int Draws = 200;
        var (truth, plan) = Designs[name];
        var model = truth.Model;
        (string, Prior)[] priors = [.. model.Parameters.Select(parameter => (parameter, Prior.Lognormal(0, 1)))];
        double[][] DrawsOf(params int[] seeds)
        {
            var samplers = Array.ConvertAll(seeds, seed =>
            {
                var fitter = new Fitter(model);
                fitter.Likelihood.Load(truth.Simulate(plan, seed));
                return new PosteriorSampler(fitter, new(model, priors, Draws, Gibbs));
            });
            PosteriorSampler.RunTogether(
                samplers.Zip(seeds, (sampler, seed) =>
                    (sampler, new StreamKey(seed, 0, 0), (Func<double[]>)sampler.Estimate)
                )
            );
            return Array.ConvertAll(samplers, sampler =>
            {
                var draws = new double[Draws];
                sampler.Fill(model.Quantities[model.Free[^1]], draws);
                return draws;
            });
        }

        double[][] alone = [.. Enumerable.Range(1, 5).Select(seed => DrawsOf(seed)[0])];

        Assert.All(alone, draws => Assert.True(draws.Distinct().Count() > Draws / 10));
        for (int size = GibbsTeam.Fewest; size <= alone.Length; size++)
        {
            Assert.Equal(alone[..size], DrawsOf([.. Enumerable.Range(1, size)]));
        }
    }

    [Fact]
    public void Sorting_the_tails_alone_gives_the_same_intervals()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 300; trial++)
        {
            int distinct = random.Next(1, 4) == 1 ? random.Next(1, 5) : int.MaxValue;
            double level = new[] { 0.5, 0.8, 0.9, 0.95, 0.999 }[trial % 5];
            double[] draws =
            [
                .. Enumerable.Range(0, random.Next(2, 900)).Select(_ => Math.Sqrt(random.Next(distinct))),
            ];
            double[] sorted = [.. draws.Order()];

            DrawStatistics.SortTails(draws, level);

            Assert.Equal(sorted, draws.Order());
            Assert.Equal((sorted[0], sorted[^1]), (draws[0], draws[^1]));
            Assert.Equal(DrawStatistics.EqualTail(sorted, level), DrawStatistics.EqualTail(draws, level));
            Assert.Equal(DrawStatistics.HighestDensity(sorted, level), DrawStatistics.HighestDensity(draws, level));
        }
    }

    private static SpecifiedModel WithValues(LifeModel model) =>
        model.With([.. model.Parameters.Select(name => (name, 0.8))]);
}
