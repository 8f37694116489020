using static System.FormattableString;

namespace AltNotebooks;

/// <summary>
/// A Monte Carlo study: a test plan run many times from a known truth, with a fit to each sample. Samples with no
/// estimate are counted by cause, never redrawn. The numbers depend on the seed alone, not on threads or stores. A
/// study may be read from several threads at once.
/// </summary>
public sealed partial class Study : Result
{
    internal const string ErrorNote = "± gives the Monte Carlo standard error.";

    // Beyond these a number is a mistake.
    private const int MostReplications = 100_000_000;
    private const int MostThreads = 4096;
    private const int MostBootstrapSamples = 1_000_000;

    /// <summary>With fewer, no sample lies beyond even a 90% limit.</summary>
    private const int LeastBootstrapSamples = 20;

    // The columns of a row of fits. From the last on, there is a working value and its error for each parameter.
    private const int DiagnosisColumn = 0;
    private const int FailuresColumn = 1;
    private const int DurationColumn = 2;
    private const int FirstEstimate = 3;

    private readonly StudyOptions _options;
    private readonly int _wanted;
    private readonly JobResults _fits;
    private readonly Quantity[] _parameters;

    private Study(SpecifiedModel truth, TestPlan plan, int replications, long seed, StudyOptions options)
    {
        ArgumentNullException.ThrowIfNull(truth);
        ArgumentNullException.ThrowIfNull(plan);
        Truth = truth;
        Plan = plan;
        Seed = seed;
        Model = options.Fitted?.WithLevels(plan.LevelsOf) ?? truth.Model;
        _options = options;
        _wanted = Check.Count(replications, 1, MostReplications, "The number of replications");
        Check.Count(options.Threads, 1, MostThreads, "The number of threads");
        Check.Count(
            options.BootstrapSamples,
            LeastBootstrapSamples,
            MostBootstrapSamples,
            "The number of bootstrap samples"
        );

        // A plan that does not suit the model is refused here, before any thread starts.
        _ = NewReplicator();
        _parameters = [.. Model.Free.Select(i => Model.Quantities[i])];
        _fits = RunJob(JobKind.Fits, "Fitting", "fits", FirstEstimate + (2 * _parameters.Length), FitWorker);
        FillGaps(_fits, FitWorker);
    }

    /// <summary>The model and values that make the data.</summary>
    public SpecifiedModel Truth { get; }

    /// <summary>The test that is simulated.</summary>
    public TestPlan Plan { get; }

    /// <summary>The model that is fitted.</summary>
    public LifeModel Model { get; }

    /// <summary>The seed.</summary>
    public long Seed { get; }

    /// <summary>The number of replications.</summary>
    public int Replications => _fits.Count;

    /// <summary>The share of samples that gave an estimate.</summary>
    public Figure ShareEstimable =>
        SamplingDistribution.Share(Replications - NoEstimate.Sum(cause => cause.Value), Replications);

    /// <summary>The number of failures in each sample.</summary>
    public SamplingDistribution Failures => new("the number of failures", _fits.WholeColumn(FailuresColumn));

    /// <summary>The time at which each test ended.</summary>
    public SamplingDistribution Duration => new("the test's duration", _fits.WholeColumn(DurationColumn));

    /// <summary>The samples with no estimate, counted by cause.</summary>
    public ResultTable Causes =>
        new(
            "Samples with no estimate",
            ["cause", "status", "samples", "share"],
            NoEstimate.Select(cause =>
                new object?[]
                {
                    cause.Key.Brief(Model),
                    cause.Key.Status.InWords(),
                    cause.Value,
                    SamplingDistribution.Share(cause.Value, Replications),
                }
            ),
            NoEstimate.Length == 0 ? Tally : $"{LeftOut}."
        );

    internal bool UsesSpacings => Spacings.AreUsedBy(_options.Estimator);

    internal KeyValuePair<Diagnosis, int>[] NoEstimate =>
        field ??= [
            .. _fits
                .WholeColumn(DiagnosisColumn)
                .Where(code => code != 0)
                .CountBy(code => Diagnosis.FromCode((int)code))
                .OrderByDescending(cause => cause.Value)
                .ThenBy(cause => cause.Key.Code),
        ];

    internal string Tally
    {
        get
        {
            if (NoEstimate.Length == 0)
            {
                return Replications == 1
                    ? "The sample gave an estimate."
                    : Invariant($"All {Replications:N0} samples gave an estimate.");
            }

            var causes = NoEstimate.Select(cause => Invariant($"{cause.Key.Brief(Model)}, {cause.Value:N0}"));
            return $"{LeftOut}: {string.Join("; ", causes)}.";
        }
    }

    private string LeftOut =>
        Invariant($"{NoEstimate.Sum(cause => cause.Value):N0} of {Digits.Counted(Replications, "sample")} ")
        + "gave no estimate and are left out of the figures";

    /// <summary>How a parameter's estimator behaved.</summary>
    public MaximumLikelihoodSummary this[string parameter]
    {
        get
        {
            int place = ParameterVector.IndexOf(Model.Parameters, parameter);
            int column = FirstEstimate + (2 * place);
            var quantity = _parameters[place];
            return new(this, quantity, TruthOf(quantity), _fits.Column(column), _fits.Column(column + 1));
        }
    }

    /// <summary>Runs a study on all cores.</summary>
    /// <param name="truth">The model and values that make the data.</param>
    /// <param name="plan">The test to simulate.</param>
    /// <param name="replications">How many times to run it.</param>
    /// <param name="seed">Picks the random numbers.</param>
    /// <param name="options">The less common settings.</param>
    public static Study Run(
        SpecifiedModel truth,
        TestPlan plan,
        int replications,
        long seed,
        StudyOptions? options = null
    ) => new(truth, plan, replications, seed, options ?? new());

    /// <summary>How estimates of life at a stress behaved. Each question fits the same samples again.</summary>
    public AtStress<MaximumLikelihoodSummary> At(params (string Stress, double Level)[] stresses) =>
        new(Model, stresses, Answer, Truth.Model);

    /// <summary>How estimates of life behaved under a profile for each stress, such as a daily cycle.</summary>
    public AtStress<MaximumLikelihoodSummary> Under(params StressProfile[] profiles) =>
        new(Model, UseConditions.Under(profiles), Answer, Truth.Model);

    /// <summary>The data of one replication, counted from 0.</summary>
    public LifeData Sample(int replication) =>
        new Simulator(Truth, Plan).Data(KeyOf(Check.Count(replication, 0, _wanted - 1, "The replication")));

    /// <summary>
    /// How a statistic of your own behaves over the same samples. It is called on several threads at once, and never
    /// stored.
    /// </summary>
    /// <param name="name">What to call it.</param>
    /// <param name="statistic">Its value for a sample, or NaN where it has none.</param>
    /// <param name="truth">What it estimates, if anything.</param>
    public EstimatorSummary Statistic(string name, Func<LifeData, double> statistic, double? truth = null)
    {
        Replicate Worker(Replicator replicator) =>
            (replication, row) => row[0] = statistic(replicator.Simulator.Data(KeyOf(replication)));
        return new(name, truth, RunJob(JobKind.Statistic, name, null, 1, Worker).Column(0));
    }

    /// <summary>Every replication's outcome: its status, failures, duration and estimates.</summary>
    public ResultTable Estimates() =>
        new(
            "Estimates by replication",
            ["replication", "outcome", "failures", "duration", .. Model.Parameters],
            Enumerable.Range(0, Replications).Select(RowOfEstimates)
        );

    /// <inheritdoc/>
    public override ResultTable ToTable()
    {
        MaximumLikelihoodSummary[] summaries = [.. Model.Parameters.Select(name => this[name])];
        return new(
            $"Maximum {(UsesSpacings ? "product of spacings" : "likelihood")} "
                + $"over {Digits.Counted(Replications, "replication")}",
            ["parameter", .. EstimatorSummary.Headings, "95% Wald coverage", "median width"],
            summaries.Select(RowOfSummary),
            [Tally, .. EstimatorSummary.Warnings(summaries), ErrorNote]
        );
    }

    internal StreamKey KeyOf(int replication) => new(Seed, _options.Design, replication);

    internal double? TruthOf(Quantity parameter) =>
        Counterparts.Of(Model, Truth.Model) is { } places
            ? Truth[Truth.Model.ParameterList[places[parameter.Parameter]].Name]
            : null;

    internal MaximumLikelihoodSummary Summarise(Quantity quantity, double truth)
    {
        if (quantity.IsParameter)
        {
            return this[quantity.Name];
        }

        Replicate Worker(Replicator replicator)
        {
            var function = new QuantityFunction(replicator.Fitter, quantity);
            return (replication, row) =>
            {
                if (replicator.Fit(KeyOf(replication)))
                {
                    replicator.Estimate(function, row);
                }
            };
        }

        var results = Remember($"estimates of {quantity.Key}", what =>
            FillGaps(RunJob(JobKind.Estimates, $"Estimating the {quantity.Name}", what, 2, Worker, quantity), Worker)
        );
        return new(this, quantity, truth, results.Column(0), results.Column(1));
    }

    private static object?[] RowOfSummary(MaximumLikelihoodSummary summary)
    {
        var wald = summary.Values.Count > 0 ? summary.Intervals(IntervalMethod.Wald) : null;
        return
        [
            new Symbol(summary.Name),
            .. summary.Cells(),
            summary.HasTruth ? wald?.Coverage : null,
            wald?.Width.Median,
        ];
    }

    private Replicate FitWorker(Replicator replicator)
    {
        var functions = Array.ConvertAll(_parameters, parameter => new QuantityFunction(replicator.Fitter, parameter));
        return (replication, row) =>
        {
            bool converged = replicator.Fit(KeyOf(replication));
            row[DiagnosisColumn] = replicator.Fitter.Diagnosis.Code;
            row[FailuresColumn] = replicator.Simulator.Rows.Failures;
            row[DurationColumn] = replicator.Simulator.Rows.Duration;
            for (int i = 0; converged && i < functions.Length; i++)
            {
                replicator.Estimate(functions[i], row[(FirstEstimate + (2 * i))..]);
            }
        };
    }

    private object?[] RowOfEstimates(int row)
    {
        object? Estimate(Quantity parameter, int place) =>
            _fits.IsComplete(row) ? parameter.FromWorking(_fits[row, FirstEstimate + (2 * place)]) : null;
        return
        [
            _fits.ReplicationOf(row),
            Diagnosis.FromCode((int)_fits[row, DiagnosisColumn]).Brief(Model),
            (int)_fits[row, FailuresColumn],
            _fits[row, DurationColumn],
            .. _parameters.Select(Estimate),
        ];
    }

    private MaximumLikelihoodSummary Answer(Func<LifeModel, Quantity> quantity) =>
        Summarise(quantity(Model), quantity(Truth.Model).At(Truth.WorkingValues));
}
