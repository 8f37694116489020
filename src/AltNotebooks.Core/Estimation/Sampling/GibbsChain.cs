using System.Runtime.CompilerServices;

namespace AltNotebooks;

/// <summary>
/// Metropolis-Hastings within Gibbs: a normal step on each parameter's own scale in turn. The steps' sizes start from
/// the conditional curvature, are tuned in batches during the burn-in (Roberts and Rosenthal, Examples of adaptive
/// MCMC, 2009), and then stay fixed.
/// </summary>
internal sealed class GibbsChain
{
    /// <summary>
    /// The best step for a normal target in one dimension is 2.4 standard deviations, of which 44% are accepted
    /// (Gelman, Roberts and Gilks, Efficient Metropolis jumping rules, 1996).
    /// </summary>
    private const double BestStep = 2.4;

    /// <inheritdoc cref="BestStep"/>
    private const double BestAcceptance = 0.44;

    /// <summary>Sweeps between adjustments: enough to know the share accepted to about 0.07.</summary>
    private const int Batch = 50;

    /// <summary>
    /// The change in log step for a unit of excess acceptance. A step can halve or double in a batch.
    /// </summary>
    private const double TuningGain = 1.5;

    private readonly ISampledLikelihood _likelihood;
    private readonly double[] _workingValues;
    private readonly double[] _point;
    private readonly Site[] _sites;
    private readonly int _burnIn;
    private readonly Memory<double> _draws;
    private RandomStream _random;
    private double _logLikelihood;

    /// <param name="likelihood">The likelihood, with its data loaded.</param>
    /// <param name="parameters">The free parameters.</param>
    /// <param name="start">Every parameter's working value.</param>
    /// <param name="random">The chain's own stream.</param>
    /// <param name="burnIn">The sweeps that are dropped.</param>
    /// <param name="draws">Receives every parameter's working value at each later sweep.</param>
    public GibbsChain(
        ISampledLikelihood likelihood,
        SampledParameter[] parameters,
        double[] start,
        RandomStream random,
        int burnIn,
        Memory<double> draws
    )
    {
        _burnIn = burnIn;
        _draws = draws;
        int size = likelihood.Size;
        _likelihood = likelihood;
        _workingValues = [.. start];
        _point = new double[size];
        _random = random;
        likelihood.FromWorkingValues(_workingValues, _point);
        var information = new double[size * size];
        _logLikelihood = likelihood.Evaluate(_point, new double[size], information);
        _sites = Array.ConvertAll(parameters, parameter => FirstSite(parameter, information));
    }

    public int Sweeps => _burnIn + (_draws.Length / _workingValues.Length);

    public int Sites => _sites.Length;

    public ReadOnlySpan<double> WorkingValues => _workingValues;

    public int ParameterAt(int site) => _sites[site].Parameter.Index;

    /// <summary>The working value proposed for a parameter, or its present one if the proposal cannot be.</summary>
    public double ProposalAt(int site) => _sites[site].ProposedWorking;

    /// <summary>Runs alone, and computes the whole likelihood at each proposal.</summary>
    public void Run()
    {
        for (int sweep = 1, last = Sweeps; sweep <= last; sweep++)
        {
            Propose();
            for (int site = 0; site < _sites.Length; site++)
            {
                Decide(site, LogLikelihoodOfProposal(_sites[site]));
            }

            EndSweep(sweep);
        }
    }

    /// <summary>
    /// Draws a sweep's proposals. None depends on another's fate, so the processor can overlap their logarithms.
    /// </summary>
    public void Propose()
    {
        foreach (var site in _sites)
        {
            var parameter = site.Parameter;
            double value = site.Value + (site.Step * _random.Normal());
            double logUniform = -_random.Exponential();
            if (value > parameter.Lower && value < parameter.Upper)
            {
                double log = Math.Log(value);
                site.Proposed = value;
                site.ProposedWorking = parameter.ToWorking(value, log);
                site.ProposedLogPrior = parameter.Prior.Shape(value, log);
                site.GainNeeded = site.LogPrior - site.ProposedLogPrior + logUniform;
            }
            else
            {
                site.ProposedWorking = _workingValues[parameter.Index];
                site.GainNeeded = double.PositiveInfinity;
            }
        }
    }

    /// <summary>Accepts or rejects a proposal, given its log-likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Decide(int place, double logLikelihood)
    {
        var site = _sites[place];
        if (!(logLikelihood > _logLikelihood + site.GainNeeded && double.IsFinite(logLikelihood)))
        {
            return false;
        }

        site.Value = site.Proposed;
        site.LogPrior = site.ProposedLogPrior;
        site.Accepted++;
        _workingValues[site.Parameter.Index] = site.ProposedWorking;
        _logLikelihood = logLikelihood;
        return true;
    }

    /// <summary>Tunes the steps during the burn-in, and writes the draw after it. Sweeps count from 1.</summary>
    public void EndSweep(int sweep)
    {
        if (sweep > _burnIn)
        {
            _workingValues.CopyTo(_draws.Span[((sweep - _burnIn - 1) * _workingValues.Length)..]);
        }
        else if (sweep % Batch == 0)
        {
            foreach (var site in _sites)
            {
                site.Step *= Math.Exp(TuningGain * (((double)site.Accepted / Batch) - BestAcceptance));
                site.Accepted = 0;
            }
        }
    }

    private double LogLikelihoodOfProposal(Site site)
    {
        if (double.IsPositiveInfinity(site.GainNeeded))
        {
            return double.NaN;
        }

        ref double working = ref _workingValues[site.Parameter.Index];
        double kept = working;
        working = site.ProposedWorking;
        _likelihood.FromWorkingValues(_workingValues, _point);
        working = kept;
        return _likelihood.Value(_point);
    }

    private Site FirstSite(SampledParameter parameter, double[] information)
    {
        // The direction in the coordinates in which this parameter's working value alone grows by 1.
        double[] moved = [.. _workingValues];
        moved[parameter.Index]++;
        var movedPoint = new double[moved.Length];
        _likelihood.FromWorkingValues(moved, movedPoint);
        double[] direction = [.. movedPoint.Zip(_point, (to, from) => to - from)];

        // The added term keeps the step finite where the likelihood is flat.
        double curvature = Math.Abs(SmallMatrix.Between(direction, information, direction));
        double workingStep = BestStep / Math.Sqrt(curvature + Math.Pow(_likelihood.ScaleOf(parameter.Index), 2));
        double value = parameter.FromWorking(_workingValues[parameter.Index]);
        workingStep *= parameter.IsShare ? 1 - value : 1;
        return new(parameter)
        {
            Value = value,
            Step = parameter.IsPositive ? workingStep * value : workingStep,
            LogPrior = parameter.Prior.LogDensity(value),
        };
    }

    /// <summary>One parameter's state in the chain.</summary>
    private sealed record Site(SampledParameter Parameter)
    {
        public double Value { get; set; }

        public double LogPrior { get; set; }

        public double Step { get; set; }

        public int Accepted { get; set; }

        public double Proposed { get; set; }

        public double ProposedWorking { get; set; }

        public double ProposedLogPrior { get; set; }

        /// <summary>By how much the log-likelihood must rise for the proposal to be accepted.</summary>
        public double GainNeeded { get; set; }
    }
}
