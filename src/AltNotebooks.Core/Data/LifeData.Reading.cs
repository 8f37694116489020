using System.Globalization;

namespace AltNotebooks;

public sealed partial class LifeData
{
    /// <summary>Reads a CSV file.</summary>
    public static LifeData Read(string path) => Parse(File.ReadAllText(path));

    /// <summary>Reads pasted text.</summary>
    public static LifeData Parse(string text)
    {
        string[][] lines = [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(','))];
        var columns = lines[0].Select((name, i) => (name, lines.Skip(1).Select(line => line[i]).ToArray())).ToDictionary();
        double[] Numbers(string name) => [.. columns[name].Select(cell => cell == "" ? double.PositiveInfinity : double.Parse(cell, CultureInfo.InvariantCulture))];
        bool bounds = columns.ContainsKey("lower");
        double[] lower = Numbers(bounds ? "lower" : "time");
        double[] upper = bounds ? Numbers("upper") : [.. lower.Select((time, i) => columns["status"][i] == "failed" ? time : double.PositiveInfinity)];
        return new(new(lower, upper, Numbers("count"), columns.Keys.Except(["time", "status", "count", "lower", "upper"]).ToDictionary(name => name, name => new StressColumn(Numbers(name)))));
    }
}
