namespace AltNotebooks;

/// <summary>
/// Hands a model's likelihood and starting values to the chains, for sample after sample on a thread.
/// </summary>
internal sealed class PosteriorSampler
{
    private readonly Fitter _fitter;
    private readonly bool _startsAtEstimate;
    private readonly ChainRunner _chains;

    // Every parameter's working value at each draw, chain after chain.
    private readonly double[] _workingValues;

    public PosteriorSampler(Fitter fitter, SamplingSpecification specification)
    {
        _fitter = fitter;
        _startsAtEstimate = specification.Options.Sampler == Sampler.MetropolisWithinGibbs;
        _chains = new(new SampledLikelihood(fitter.Likelihood), specification.Parameters, specification.Options);
        _workingValues = new double[checked(specification.Draws * fitter.Model.Size)];
    }

    /// <summary>Samples the posterior of the data loaded. False where no position has positive density.</summary>
    public bool Run(StreamKey key) => RunTogether([(this, key, Estimate)])[0];

    /// <summary>The same for several samples, whose Gibbs chains then run in step where they can.</summary>
    /// <param name="samples">Each with its estimate's working values, or null where it has none.</param>
    public static bool[] RunTogether(
        IEnumerable<(PosteriorSampler Sampler, StreamKey Key, Func<double[]?> Estimate)> samples
    )
    {
        List<(GibbsChain Chain, Likelihood Likelihood)> ready = [];
        bool[] sampled =
        [
            .. samples.Select(one =>
                one.Sampler.Begin(one.Key, one.Estimate, chain => ready.Add((chain, one.Sampler._fitter.Likelihood)))
            ),
        ];
        var alike = ready.GroupBy(one => (LikelihoodLanes.CanHold(one.Likelihood), one.Likelihood.Exposure));
        foreach (var team in alike.SelectMany(group => group.Chunk(LaneProgram.Lanes)))
        {
            var chains = Array.ConvertAll(team, one => one.Chain);
            if (team.Length >= GibbsTeam.Fewest && LikelihoodLanes.CanHold(team[0].Likelihood))
            {
                var likelihoods = Array.ConvertAll(team, one => one.Likelihood);
                var starts = Array.ConvertAll(chains, chain => chain.WorkingValues.ToArray());
                GibbsTeam.Run(chains, new LikelihoodLanes(likelihoods, starts));
            }
            else
            {
                Array.ForEach(chains, chain => chain.Run());
            }
        }

        return sampled;
    }

    /// <summary>Writes a quantity's value at each draw.</summary>
    public void Fill(Quantity quantity, Span<double> values)
    {
        int size = _fitter.Model.Size;
        for (int draw = 0; draw < values.Length; draw++)
        {
            values[draw] = quantity.At(_workingValues.AsSpan(draw * size, size));
        }
    }

    /// <summary>Fits the data loaded.</summary>
    public double[]? Estimate()
    {
        _fitter.Run();
        return _fitter.Converged ? _fitter.Fitted.WorkingValues : null;
    }

    private bool Begin(StreamKey key, Func<double[]?> estimate, Action<GibbsChain> runGibbs) =>
        _chains.Run(
            key,
            _fitter.StartingWorkingValues(),
            _startsAtEstimate ? estimate() : null,
            _workingValues,
            runGibbs
        );

    private sealed class SampledLikelihood(Likelihood likelihood) : ISampledLikelihood
    {
        public int Size => likelihood.Model.Size;

        public double Value(ReadOnlySpan<double> point) => likelihood.Value(point);

        public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> information) =>
            likelihood.Evaluate(point, gradient, information);

        public void ToWorkingValues(ReadOnlySpan<double> point, Span<double> workingValues) =>
            likelihood.Coordinates.ToWorkingValues(point, workingValues);

        public void FromWorkingValues(ReadOnlySpan<double> workingValues, Span<double> point) =>
            likelihood.Coordinates.FromWorkingValues(workingValues, point);

        public double ScaleOf(int parameter) => likelihood.Coordinates.Scale[parameter];
    }
}
