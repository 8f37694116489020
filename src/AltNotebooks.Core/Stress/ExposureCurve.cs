namespace AltNotebooks;

/// <summary>The exposure u(t) and its inverse, for given parameters along one course.</summary>
internal sealed class ExposureCurve
{
    private readonly SpecifiedModel _model;
    private readonly Course _course;

    // Factors are held relative to this one, since an Arrhenius factor by itself can be as small as 1e-200.
    private readonly double _logReference;

    // The power of t in u(t), where it is one: 1 at constant stress, and b + 1 on a power relation's ramp. Otherwise NaN.
    private readonly double _power = 1;

    private readonly double[] _exposureAtStart;
    private readonly double[] _levelRates;
    private double? _lastGain;

    public ExposureCurve(SpecifiedModel model, Course course)
    {
        (_model, _course) = (model, course);
        foreach (var (r, path) in course.Paths.Index().Where(p => !p.Item.IsConstant))
        {
            var relation = model.Model.RelationList[r];
            _power += path.IsRampFromZero && relation.Exponent is not null
                ? new Tape(relation.Exponent, [Acceleration.Level, .. relation.Links]).At(1, model.Links.AsSpan(model.Model.Formulas.FirstParameter[r]))
                : double.NaN;
        }

        double[] starts = course.Starts;
        _logReference = _power <= 0
            ? throw new ArgumentException("On a ramp from 0, an exponent of −1 or less gives infinite exposure at once.")
            : LogRate(double.IsNaN(_power) ? SomeWayInto(0) : 1);
        _levelRates = [.. starts.Select((start, piece) => course.IsLevel(piece) ? Rate(Math.BitIncrement(start)) : double.NaN)];
        _exposureAtStart = new double[starts.Length];
        for (int piece = 1; piece < starts.Length; piece++)
        {
            _exposureAtStart[piece] = _exposureAtStart[piece - 1] + Gained(piece - 1, starts[piece]);
        }
    }

    /// <summary>log u′(t).</summary>
    public double LogRate(double time)
    {
        Span<double> levels = stackalloc double[_course.Paths.Length];
        for (int r = 0; r < levels.Length; r++)
        {
            levels[r] = _model.Model.RelationList[r].Admit(_course.Paths[r].At(time));
        }

        return _model.Model.LogFactor(levels, _model.Links);
    }

    /// <summary>log u(t).</summary>
    public double LogAt(double time)
    {
        if (!double.IsNaN(_power))
        {
            return _logReference + (_power * Math.Log(time)) - Math.Log(_power);
        }

        int piece = _course.PieceAt(time);
        return time == 0 ? double.NegativeInfinity : _logReference + Math.Log(_exposureAtStart[piece] + Gained(piece, time));
    }

    /// <summary>The time at which log u reaches a value; infinite if it does not before the course ends.</summary>
    public double TimeAt(double logExposure)
    {
        if (!double.IsNaN(_power))
        {
            return Math.Exp(_power == 1 ? logExposure - _logReference : (logExposure - _logReference + Math.Log(_power)) / _power);
        }

        double exposure = Math.Exp(logExposure - _logReference);
        int piece = StressPath.PieceAt(_exposureAtStart, exposure);
        double rest = exposure - _exposureAtStart[piece];
        return double.IsNaN(_levelRates[piece]) ? TimeOnSlope(piece, rest) : _course.Starts[piece] + (rest / _levelRates[piece]);
    }

    private double EndOf(int piece) => piece + 1 < _course.Starts.Length ? _course.Starts[piece + 1] : _course.End;

    /// <summary>Half a piece's length. On an endless slope, the time in which a stress moves by a tenth of its level, or from 0 to 1.</summary>
    private double SomeWayInto(int piece) => double.IsFinite(EndOf(piece))
        ? (EndOf(piece) - _course.Starts[piece]) / 2
        : _course.Paths.Min(path => (path.Levels[^1] == 0 ? 1 : Math.Abs(path.Levels[^1]) / 10) / Math.Abs(path.Slopes[^1]));

    private double TimeOnSlope(int piece, double exposure)
    {
        double start = _course.Starts[piece], end = EndOf(piece);
        if (double.IsFinite(end) && exposure >= (piece + 1 < _exposureAtStart.Length ? _exposureAtStart[piece + 1] - _exposureAtStart[piece] : _lastGain ??= Gained(piece, end)))
        {
            return piece + 1 < _course.Starts.Length ? end : double.PositiveInfinity;
        }

        // Past the end the function goes on rising as if the rate were level, which spares the search a flat stretch.
        double Excess(double x) => Math.Log(Gained(piece, Math.Min(end, start + Math.Exp(x))) / exposure) + Math.Max(0, x - Math.Log(end - start));
        return Math.Min(end, start + Math.Exp(Roots.OfIncreasing(Excess, Math.Log(SomeWayInto(piece)), 256)));
    }

    private double Rate(double time) => Math.Exp(LogRate(time) - _logReference);

    private double Gained(int piece, double time)
    {
        double span = time - _course.Starts[piece];
        if (!double.IsNaN(_levelRates[piece]))
        {
            return span * _levelRates[piece];
        }

        double sum = 0;
        foreach (var (node, weight) in TanhSinh.Rule)
        {
            sum += weight * Rate(_course.Between(piece, time, node));
        }

        return span * sum;
    }
}
