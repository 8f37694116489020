namespace AltNotebooks.Cli;

/// <summary>Something that the user can put right; its message is all that the tool prints.</summary>
internal sealed class UsageException(string message) : Exception(message);
