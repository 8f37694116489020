namespace AltNotebooks;

/// <summary>The outcome of a life test: rows of failed and censored units, with their stresses.</summary>
public sealed partial class LifeData : Result
{
    internal LifeData(Sample sample) => Sample = sample;

    internal Sample Sample { get; }

    /// <summary>The number of units, counts included.</summary>
    public long Units => (long)Sample.Count.Sum();

    /// <summary>The number of units known to have failed, at a time or within an interval.</summary>
    public long Failures => (long)Sample.Count.Where((_, row) => double.IsFinite(Sample.Upper[row])).Sum();

    /// <summary>The same data with a stress that follows a profile.</summary>
    public LifeData Under(StressProfile profile)
    {
        double[] keys = profile.Column is null ? new double[Sample.Length] : Stress(profile.Column).Values!;
        var places = keys.Distinct().Select((key, place) => (key, place)).ToDictionary();
        var column = new StressColumn(null, [.. places.Keys.Select(profile.PathFor)], [.. keys.Select(key => places[key])]);
        return new(new(Sample.Lower, Sample.Upper, Sample.Count, new Dictionary<string, StressColumn>(Sample.Stresses) { [profile.Stress] = column }));
    }

    /// <inheritdoc/>
    public override ResultTable ToTable() => new("Life data", ["lower", "upper", "count"], Enumerable.Range(0, Sample.Length).Select(i => new object?[] { Sample.Lower[i], Sample.Upper[i], Sample.Count[i] }));

    /// <summary>The stress of that name, with a finite value in every row; otherwise an error that says what the data holds.</summary>
    internal StressColumn Stress(string name) => Sample.Stresses[name];
}
