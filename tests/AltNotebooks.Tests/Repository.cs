namespace AltNotebooks.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Data(string name) => Path.Combine(Root, "data", name);

    public static string Fixture(string name) => Path.Combine(Root, "tests", "AltNotebooks.Tests", name);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "AltNotebooks.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
